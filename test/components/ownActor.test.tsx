import { useActorRef, useSelector } from '@xstate/react'
import { render, renderHook, screen, waitFor } from '@testing-library/react'
import { createUploader, MachineDropzone, useUploader } from 'machine-dropzone'
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createActor, createMachine, fromPromise, setup } from 'xstate'
import { catchReports } from '../hooks/helpers'
import { filesOf, namesIn, run, startServer, statusOf, textFile, textFiles, UPLOAD } from '../machines/helpers'
import { describeBothModes } from '../support/strictMode'
import { sha256 } from '../support/uploadServer'
import { pick, press, rowNames, step } from './helpers'

const wizard = setup({ actors: { dropzoneMachine } }).createMachine({
  context: ({ input }) => ({ options: input }),
  initial: 'attaching',
  states: {
    attaching: {
      invoke: { src: 'dropzoneMachine', id: 'zone', input: ({ context }) => context.options },
      on: { next: 'reviewing' },
    },
    reviewing: { on: { back: 'attaching' } },
  },
})

/** Each gives a hook that returns the app's actor. */
const owners = {
  createActor(input) {
    const { actor } = run(dropzoneMachine, { input })
    return () => actor
  },
  useActorRef: (input) =>
    function useZone() {
      return useActorRef(dropzoneMachine, { input })
    },
  "an app's machine": (input) =>
    function useZone() {
      return useSelector(useActorRef(wizard, { input }), ({ children }) => children.zone)
    },
}

function expectNoReports() {
  const reports = catchReports().mock.calls
  onTestFinished(() => expect(reports).toEqual([]))
}

describeBothModes("`uploader` with an app's own actor", () => {
  describe.each(Object.entries(owners))('from %s', (_, own) => {
    function renderApp(input, props = {}) {
      expectNoReports()
      const useZone = own(input)
      const seen = new Set<any>()
      function App({ isShown = true }) {
        const zone = useZone()
        return isShown && <MachineDropzone uploader={zone} ref={() => void seen.add(zone)} {...props} />
      }
      const { rerender } = render(<App />)
      return { zone: [...seen][0], show: (isShown) => rerender(<App isShown={isShown} />) }
    }

    test('the component uploads what is picked, and calls back once for each status', async () => {
      const { getUploadParams, hashesOfAnswered } = await startServer()
      const heard = []
      const { zone } = renderApp(
        { getUploadParams, accept: '.txt' },
        { onChangeStatus: (_, status) => void heard.push(status), onAllComplete: () => heard.push('complete') },
      )
      expect(document.querySelector('input[type=file]')).toHaveAttribute('accept', '.txt')
      await pick(textFile())
      await waitFor(() => expect(heard).toEqual([...UPLOAD, 'complete']))
      expect(namesIn(zone)).toEqual(['a.txt'])
      expect(hashesOfAnswered()).toEqual([sha256('a.txt')])
    })

    test('the component shows what the actor is sent, and its buttons reach the actor', async () => {
      const { zone } = renderApp({ adapter: createFakeAdapter() })
      await step(() => zone.send({ type: 'add', files: textFiles('a', 'b') }))
      expect(rowNames()).toEqual([expect.stringMatching(/^a\b/), expect.stringMatching(/^b\b/)])

      await step(() => filesOf(zone)[0].send({ type: 'remove' }))
      expect(rowNames()).toEqual([expect.stringMatching(/^b\b/)])
      await press('Cancel b')
      expect(filesOf(zone).map(statusOf)).toEqual(['aborted'])
    })

    test('the uploads outlive the component', async () => {
      const adapter = createFakeAdapter()
      const { zone, show } = renderApp({ adapter })
      await pick('a.txt')
      show(false)
      await step(() => adapter.requests[0].succeed())
      expect(filesOf(zone).map(statusOf)).toEqual(['done'])
      show(true)
      expect(rowNames()).toHaveLength(1)
    })

    test('`useUploader` shows it and commands it', async () => {
      expectNoReports()
      const { getUploadParams, hashesOfAnswered } = await startServer()
      const useZone = own({ getUploadParams, autoUpload: false, maxSizeBytes: 5 })
      const succeeded = []
      const { result } = renderHook(() =>
        useUploader({ uploader: useZone(), onUploadSuccess: ({ file }) => succeeded.push(file.name) }),
      )
      await step(() => result.current.addFiles(textFiles('a.txt', 'too-large.txt')))
      expect(result.current.files.map(({ status }) => status)).toEqual(['pending'])
      expect(result.current.rejections).toMatchObject([{ errors: [{ code: 'file-too-large' }] }])

      await step(() => result.current.upload())
      await waitFor(() => expect(result.current.files.map(({ status }) => status)).toEqual(['success']))
      expect(succeeded).toEqual(['a.txt'])
      expect(hashesOfAnswered()).toEqual([sha256('a.txt')])
    })
  })

  test("the component follows an app's machine that leaves its state and comes back", async () => {
    expectNoReports()
    const adapter = createFakeAdapter()
    const { actor } = run(wizard, { input: { adapter } })
    function App() {
      const zone = useSelector(actor, ({ children }) => children.zone)
      return zone ? <MachineDropzone uploader={zone} /> : 'Review'
    }
    render(<App />)
    await pick('a.txt')
    await step(() => actor.send({ type: 'next' }))
    expect(screen.getByText('Review')).toBeInTheDocument()

    await step(() => actor.send({ type: 'back' }))
    await pick('b.txt')
    expect(rowNames()).toEqual([expect.stringContaining('b.txt')])
    expect(adapter.requests.map(({ state }) => state)).toEqual(['aborted', 'open'])
  })

  test('an actor of a `provide`d machine is taken too', async () => {
    const file = fileMachine.provide({ guards: { autoUploads: () => false } })
    const { actor } = run(dropzoneMachine.provide({ actors: { file } }), { input: { adapter: createFakeAdapter() } })
    render(<MachineDropzone uploader={actor} />)
    await pick('a.txt')
    expect(filesOf(actor).map(statusOf)).toEqual(['ready'])
  })
})

describe.each([
  ['the prop', (props) => render(<MachineDropzone {...props} />)],
  ['the option', (options) => renderHook(() => useUploader(options))],
])('a wrong `uploader` as %s', (_, mount) => {
  test.each([
    ['the machine itself', () => dropzoneMachine],
    ['a snapshot', () => run(dropzoneMachine).actor.getSnapshot()],
    ["a file's actor", () => run(fileMachine, { input: { file: textFile() } }).actor],
    ["the app's own actor", () => run(wizard).actor],
    ['an actor of another machine that is called "dropzone"', () => createActor(createMachine({ id: 'dropzone' }))],
    ['an actor of a promise', () => createActor(fromPromise(async () => {}))],
    ['what `useActor` returns', () => [{}, () => {}, run(dropzoneMachine).actor]],
    ['an object whose `actorRef` is missing', () => ({ actorRef: undefined })],
    ['the function `createUploader`', () => createUploader],
    ['options', () => ({ maxFiles: 1 })],
    ['a string', () => 'uploader'],
  ])('is named when it is %s', (_, make) => {
    catchReports()
    expect(() => mount({ uploader: make() })).toThrow(
      'machine-dropzone: `uploader` must come from `createUploader`, or be an actor of `dropzoneMachine`.',
    )
  })

  test("throws the actor's own error when its input was wrong", () => {
    catchReports()
    const uploader = createActor(dropzoneMachine, { input: { concurrency: 0 } })
    expect(() => mount({ uploader })).toThrow('`concurrency` must be 1 or more')
  })

  test('names an option that is given beside the actor', () => {
    catchReports()
    expect(() => mount({ uploader: run(dropzoneMachine).actor, maxFiles: 1 })).toThrow(/`maxFiles` .*`uploader`/)
  })
})
