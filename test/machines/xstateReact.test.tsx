import { createActorContext, useActor, useActorRef, useSelector } from '@xstate/react'
import { act, fireEvent, render, renderHook, screen, waitFor } from '@testing-library/react'
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { useEffect } from 'react'
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { setup } from 'xstate'
import { step } from '../components/helpers'
import { trackObjectUrls } from '../hooks/helpers'
import { describeBothModes } from '../support/strictMode'
import { sha256 } from '../support/uploadServer'
import {
  bothMachines,
  collectWarnings,
  createClock,
  filesOf,
  namesIn,
  startServer,
  statusOf,
  textFile,
  textFiles,
} from './helpers'
import { loadImagesAtOnce, picture } from './pictures'

const openIn = (adapter) => adapter.requests.filter(({ state }) => state === 'open')

function Row({ file }) {
  const text = useSelector(file, (snapshot: any) => `${snapshot.context.name} ${statusOf(file)}`)
  return <li>{text}</li>
}

beforeEach(() => {
  const warnings = collectWarnings()
  onTestFinished(() => expect(warnings).toEqual([]))
})

describeBothModes('useActor', () => {
  describe.each(bothMachines)('of $name', ({ machine, inputFor, hand, fileIn, withFileLogic }) => {
    /** The file is handed over by an effect that runs once, as an app guards one against StrictMode. */
    function renderOne(options, { file = textFile(), clock = undefined, logic = () => machine } = {}) {
      const handed = new WeakSet()
      const view = renderHook(() => {
        const [, , actor] = useActor(logic(), { input: inputFor(file, options), ...(clock && { clock }) })
        useEffect(() => {
          if (!handed.has(actor)) hand(actor, file)
          handed.add(actor)
        }, [actor])
        const fileRef = fileIn(actor)
        return { actor, status: useSelector(fileRef, () => fileRef && statusOf(fileRef)) }
      })
      return { ...view, status: () => view.result.current.status, file: () => fileIn(view.result.current.actor) }
    }

    test('uploads a file that is there on mount, and the server takes it once', async () => {
      const { getUploadParams, hashesOfAnswered } = await startServer()
      const { status } = renderOne({ getUploadParams })
      await waitFor(() => expect(status()).toBe('done'))
      expect(hashesOfAnswered()).toEqual([sha256('a.txt')])
    })

    test('goes through slow steps that were under way on mount', async () => {
      const { server, hashesOfAnswered } = await startServer()
      const { status } = renderOne({
        transform: async () => textFile('b.txt'),
        validate: async () => {},
        getUploadParams: async () => ({ url: server.url }),
      })
      await waitFor(() => expect(status()).toBe('done'))
      expect(hashesOfAnswered()).toEqual([sha256('b.txt')])
    })

    test('renders a cancel and a restart, and starts nothing on a new render', async () => {
      const adapter = createFakeAdapter()
      const { status, file, rerender } = renderOne({ adapter })
      await step(() => file().send({ type: 'cancel' }))
      expect([status(), openIn(adapter).length]).toEqual(['aborted', 0])
      await step(() => file().send({ type: 'restart' }))
      rerender()
      expect([status(), openIn(adapter).length]).toEqual(['uploading', 1])
    })

    test('leaves one upload on the server of a resumable adapter', async () => {
      const adapter = createFakeAdapter({ resumable: true })
      const { status } = renderOne({ adapter })
      await step(() => {})
      const created = adapter.requests.filter(({ context }) => !context.checkpoint)
      expect(created.length - adapter.discarded.length).toBe(1)
      await step(() => openIn(adapter)[0].succeed())
      expect(status()).toBe('done')
    })

    test('still watches for a stall that began on mount', async () => {
      const clock = createClock()
      const { status } = renderOne({ adapter: createFakeAdapter(), stallTimeout: 1000 }, { clock })
      expect(clock.pending()).toBe(1)
      await step(() => clock.increment(1000))
      expect(status()).toBe('exception_upload')
    })

    test('takes a `provide` that is written inline', async () => {
      const logic = () => withFileLogic(fileMachine.provide({ guards: { autoUploads: () => false } }))
      const { status, rerender } = renderOne({ adapter: createFakeAdapter() }, { logic })
      rerender()
      expect(status()).toBe('ready')
    })

    test('on unmount aborts its request, clears its timers and frees its preview', async () => {
      loadImagesAtOnce()
      const urls = trackObjectUrls()
      const adapter = createFakeAdapter()
      const clock = createClock()
      const { status, unmount } = renderOne({ adapter, timeout: 1000 }, { file: picture(), clock })
      await waitFor(() => expect(status()).toBe('uploading'))
      const held = () => [openIn(adapter).length, clock.pending(), urls.size]
      expect(held()).toEqual([1, 1, 1])
      unmount()
      expect(held()).toEqual([0, 0, 0])
    })

    test("uploads when an app's machine invokes it", async () => {
      const { getUploadParams, hashesOfAnswered } = await startServer()
      const input = inputFor(textFile(), { getUploadParams })
      const app = setup({ actors: { machine } }).createMachine({ invoke: { src: 'machine', id: 'child', input } })
      const { child } = renderHook(() => useActor(app)).result.current[0].children
      act(() => hand(child, textFile()))
      await waitFor(() => expect(statusOf(fileIn(child))).toBe('done'))
      expect(hashesOfAnswered()).toEqual([sha256('a.txt')])
    })
  })

  test('a dropzone lists its stored files once, and calls back once for each status', async () => {
    const adapter = createFakeAdapter()
    const heard = []
    const storedFiles = [{ name: 'old', size: 1, url: '/old' }]
    const input = { adapter, storedFiles, onChangeStatus: (_, status) => void heard.push(status) }
    const { result } = renderHook(() => useActor(dropzoneMachine, { input }))
    await step(() => result.current[1]({ type: 'add', files: textFiles('new') }))
    expect(namesIn(result.current[2])).toEqual(['old', 'new'])
    expect(heard).toEqual(['preparing', 'getting_upload_params', 'uploading'])

    await step(() => filesOf(result.current[2])[0].send({ type: 'remove' }))
    expect(result.current[0].context.counts).toEqual({ done: 0, failed: 0, cancelled: 0, remaining: 1 })
  })

  test.each([3, 150])('a dropzone works through %i files that a child added before it had started', async (count) => {
    const batch = Array.from({ length: count }, (_, index) => textFile(`${index}`))
    const added = new WeakSet()
    function Adder({ zone }) {
      useEffect(() => {
        if (!added.has(zone)) zone.send({ type: 'add', files: batch })
        added.add(zone)
      }, [zone])
      return useSelector(zone, (snapshot: any) => `${snapshot.context.counts.done} done`)
    }
    const App = () => (
      <Adder zone={useActorRef(dropzoneMachine, { input: { adapter: async () => {}, concurrency: 2 } })} />
    )
    render(<App />)
    expect(await screen.findByText(`${count} done`)).toBeInTheDocument()
  })
})

describeBothModes('createActorContext', () => {
  test('shares a dropzone between a picker and a list of rows', async () => {
    const { getUploadParams, hashesOfAnswered } = await startServer()
    const Zone = createActorContext(dropzoneMachine)
    function Picker() {
      const zone = Zone.useActorRef()
      return <button onClick={() => zone.send({ type: 'add', files: textFiles('a', 'b') })}>Add</button>
    }
    function Rows() {
      const files = Zone.useSelector(({ context }) => context.files)
      return files.map((file) => <Row key={file.getSnapshot().context.id} file={file} />)
    }
    render(
      <Zone.Provider options={{ input: { getUploadParams, concurrency: 1 } }}>
        <Picker />
        <Rows />
      </Zone.Provider>,
    )
    fireEvent.click(screen.getByText('Add'))
    await screen.findByText('b done')
    expect(screen.getAllByRole('listitem').map(({ textContent }) => textContent)).toEqual(['a done', 'b done'])
    expect(hashesOfAnswered()).toEqual([sha256('a'), sha256('b')])
  })

  test('shares a file between a button and a row', async () => {
    const { getUploadParams, hashesOfAnswered } = await startServer()
    const Upload = createActorContext(fileMachine)
    function Controls() {
      const file = Upload.useActorRef()
      return (
        <>
          <button onClick={() => file.send({ type: 'restart' })}>Start</button>
          <Row file={file} />
        </>
      )
    }
    render(
      <Upload.Provider options={{ input: { file: textFile(), options: { getUploadParams, autoUpload: false } } }}>
        <Controls />
      </Upload.Provider>,
    )
    expect(screen.getByRole('listitem')).toHaveTextContent('a.txt ready')
    fireEvent.click(screen.getByText('Start'))
    await screen.findByText('a.txt done')
    expect(hashesOfAnswered()).toEqual([sha256('a.txt')])
  })
})
