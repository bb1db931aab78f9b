import { act, cleanup, render, waitFor } from '@testing-library/react'
import { MachineDropzone, UploadError } from 'machine-dropzone'
import { dropzoneMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { createActor } from 'xstate'
import { Surroundings } from '../../../src/testing/Surroundings'
import { rowOf } from '../page'
import { shareBetweenTabs } from './browserWithTabs'
import { openZone, report } from './zone'

const resumable = () => createFakeAdapter({ resumable: true })

/** Reloads, kept copies and other tabs. A tab is a component, and closing it is unmounting it. */
export function testStorage() {
  let surroundings
  let persist
  let keys = 0

  beforeEach(() => {
    surroundings = new Surroundings()
    shareBetweenTabs(surroundings)
    persist = `scripted-${keys++}`
  })
  afterEach(() => {
    cleanup()
    surroundings.restore()
    expect(surroundings.reported).toEqual([])
  })

  const openTab = (props) => openZone({ persist, ...props })

  /** A tab whose file is being sent, and whose records are stored. */
  async function sendingTab(props) {
    const tab = openTab(props)
    await tab.add()
    const request = await tab.request()
    await act(() => request.context.checkpointStored())
    if (props?.persistFiles) await waitFor(() => expect(tab.file().meta.copyStatus).toBe('kept'))
    return { ...tab, request }
  }

  describe.each([
    ['with no validator', undefined],
    ['after its validator', async () => {}],
  ])('a kept file comes back from a reload, %s,', (_, validate) => {
    test.each([
      ['paused', resumable, (tab) => tab.press('Pause'), 'uploading paused'],
      [
        'failed',
        createFakeAdapter,
        (tab) => tab.request.fail(new UploadError('http', 'No', { status: 500 })),
        'error_upload',
      ],
      ['in doubt', createFakeAdapter, (tab) => tab.request.progress(100), 'exception_upload no_reply'],
    ])('%s', async (_, createAdapter, stop, expected) => {
      const before = await sendingTab({ adapter: createAdapter(), persistFiles: true })
      await act(async () => stop(before))
      before.close()

      const after = openTab({ adapter: createAdapter(), persistFiles: true, validate })
      await after.shows(expected)
      expect(after.adapter.requests).toEqual([])
    })
  })

  test('a file that waited for `process` goes on with that after a reload', async () => {
    const before = await sendingTab({ process: () => new Promise(() => {}) })
    await act(async () => before.request.succeed())
    await before.shows('headers_received processing')
    before.close()

    const after = openTab({ process: async () => {} })
    await after.shows('done')
    expect(after.adapter.requests).toEqual([])
  })

  test('a file that was edited before it is added again starts over', async () => {
    const before = await sendingTab({ adapter: resumable() })
    before.close()

    const after = openTab({ adapter: resumable() })
    await after.shows('exception_upload needs_file')
    await after.add(report('other'))
    expect((await after.request()).context.checkpoint).toBeUndefined()
    await waitFor(() => expect(after.adapter.discarded).toHaveLength(1))
  })

  test('the kept copy is sent when the file on disk cannot be read', async () => {
    const tab = await sendingTab({ persistFiles: true })
    await act(async () => tab.request.fail(new UploadError('file-unreadable', 'Gone')))
    await waitFor(() => expect(tab.adapter.requests).toHaveLength(2))
    const { file } = tab.adapter.requests[1]
    expect(file).not.toBe(tab.request.file)
    expect(await file.text()).toBe('first')
  })

  const waitsForOtherTab = (tab) => waitFor(() => expect(tab.file().meta.waitsForOtherTab).toBe(true))

  async function addedInTwoTabs(createAdapter = createFakeAdapter) {
    const sender = await sendingTab({ adapter: createAdapter() })
    const waiter = openTab({ adapter: createAdapter() })
    await waiter.add()
    await waitsForOtherTab(waiter)
    return { sender, waiter }
  }

  /** A file that comes back paused is the only one that has begun, and yet does not hold its turn. */
  async function resumedWhileAnotherTabSends() {
    const earlier = await sendingTab({ adapter: resumable(), persistFiles: true })
    earlier.press('Pause')
    earlier.close()
    const waiter = openTab({ adapter: resumable(), persistFiles: true })
    await waiter.shows('uploading paused')
    const sender = await sendingTab()
    waiter.press('Resume')
    await waitsForOtherTab(waiter)
    return { sender, waiter }
  }

  describe.each([
    ['is added', addedInTwoTabs],
    ['is resumed', resumedWhileAnotherTabSends],
  ])('a file that %s while another tab sends it', (_, setUp) => {
    test('is done when that tab is', async () => {
      const { sender, waiter } = await setUp()
      await act(async () => sender.request.succeed({ id: 7 }))
      await waiter.shows('done')
      expect([waiter.file().meta.response, waiter.adapter.requests]).toEqual([{ id: 7 }, []])
    })

    test('is not sent again if that tab got no reply', async () => {
      const { sender, waiter } = await setUp()
      await act(async () => [sender.request.progress(100), sender.request.fail()])
      await waiter.shows('exception_upload no_reply')
      expect(waiter.adapter.requests).toEqual([])
    })
  })

  test('a file that waits for another tab can be paused, but only while its adapter is resumable', async () => {
    const { waiter } = await resumedWhileAnotherTabSends()
    waiter.change({ adapter: createFakeAdapter() })
    act(() => waiter.file().pause())
    expect(waiter.shown()).toBe('uploading queued')
    waiter.change({})
    waiter.press('Pause')
    await waiter.shows('uploading paused')
  })

  test('a tab continues the upload of one that closes', async () => {
    const { sender, waiter } = await addedInTwoTabs(resumable)
    sender.close()
    expect((await waiter.request()).context.checkpoint).toEqual({ name: 'report.txt', request: 1 })
  })

  test('a tab that has tried the file itself deletes the upload of one that closes', async () => {
    const discard = vi.fn(async () => {})
    const stayer = await sendingTab({ adapter: Object.assign(createFakeAdapter(), { discard }), maxRetries: 0 })
    await act(async () => stayer.request.fail())
    await stayer.shows('exception_upload no_reply')
    const leaver = await sendingTab({ adapter: resumable() })
    leaver.close()
    await waitFor(() => expect(discard.mock.calls[0]?.[0]).toEqual({ name: 'report.txt', request: 1 }))
  })

  test('a dropzone that is restored from JSON does not wait for records that it has read', async () => {
    const adapter = createFakeAdapter()
    const json = JSON.stringify(createActor(dropzoneMachine, { input: { adapter, persist } }).getPersistedSnapshot())
    const zone = createActor(dropzoneMachine, { snapshot: JSON.parse(json) }).start()
    render(<MachineDropzone uploader={zone} />)
    await waitFor(() => expect(zone.getSnapshot().context.store).toBeDefined())
    act(() => {
      zone.send({ type: 'configure', options: { adapter } })
      zone.send({ type: 'add', files: [report()] })
    })
    expect(rowOf('report.txt')).toBeDefined()
    act(() => zone.send({ type: 'destroy' }))
  })
}
