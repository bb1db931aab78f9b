// @vitest-environment jsdom
import { dropzoneMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { setup, spawnChild, stopChild } from 'xstate'
import { controlled, trackObjectUrls } from '../hooks/helpers'
import {
  bothMachines,
  collectWarnings,
  createClock,
  filesOf,
  nextTask,
  run,
  startServer,
  textFile,
  textFiles,
  until,
} from './helpers'
import { loadImagesAtOnce, picture } from './pictures'

function runInApp(config, clock) {
  const { actor } = run(setup({}).createMachine(config), { clock })
  return { app: actor, actor: actor.getSnapshot().children.child }
}

const invoking = (src, input) => ({
  initial: 'open',
  states: { open: { invoke: { src, id: 'child', input }, on: { leave: 'left' } }, left: {} },
})

const waysToStop = {
  'stopped by itself'(machine, input, clock) {
    const { actor } = run(machine, { input, clock })
    return { actor, stop: () => actor.stop() }
  },
  'invoked by a state that is left'(machine, input, clock) {
    const { app, actor } = runInApp(invoking(machine, input), clock)
    return { actor, stop: () => app.send({ type: 'leave' }) }
  },
  'invoked by an app that is stopped'(machine, input, clock) {
    const { app, actor } = runInApp(invoking(machine, input), clock)
    return { actor, stop: () => app.stop() }
  },
  'spawned, then given to `stopChild`'(machine, input, clock) {
    const config = { entry: spawnChild(machine, { id: 'child', input }), on: { end: { actions: stopChild('child') } } }
    const { app, actor } = runInApp(config, clock)
    return { actor, stop: () => app.send({ type: 'end' }) }
  },
}

const cases = bothMachines.flatMap((subject) => Object.keys(waysToStop).map((way) => ({ ...subject, way })))

describe.each(cases)('$name, $way', ({ machine, inputFor, hand, fileIn, way }) => {
  function begin(options, file = textFile()) {
    const warnings = collectWarnings()
    onTestFinished(() => expect(warnings).toEqual([]))
    const clock = createClock()
    const { actor, stop } = waysToStop[way](machine, inputFor(file, options), clock)
    hand(actor, file)
    return { file: fileIn(actor), stop, clock }
  }

  test('aborts its request, clears its timers and frees its preview', async () => {
    loadImagesAtOnce()
    const urls = trackObjectUrls()
    const { server, getUploadParams } = await startServer()
    server.next('hold')
    const { file, stop, clock } = begin({ getUploadParams, timeout: 5000, stallTimeout: 5000 }, picture())
    const request = await server.request(0)
    expect(urls.size).toBe(1)
    expect(clock.pending()).toBeGreaterThan(0)

    stop()
    expect([file.getSnapshot().status, clock.pending(), urls.size]).toEqual(['stopped', 0, 0])
    await expect.poll(() => request.state).toBe('aborted')
  })

  test('makes no retry that it had planned', async () => {
    const adapter = createFakeAdapter()
    const { file, stop, clock } = begin({ adapter, maxRetries: 1 })
    adapter.requests[0].fail()
    await until(file, { uploading: 'retry_wait' })
    expect(clock.pending()).toBe(1)
    stop()
    expect(clock.pending()).toBe(0)
  })

  test.each(['transform', 'validate', 'getUploadParams'])('aborts `%s`, and ignores its late answer', async (name) => {
    const slow = controlled()
    const { file, stop } = begin({ [name]: slow })
    const { value } = file.getSnapshot()
    stop()
    expect(slow.calls[0].signal.aborted).toBe(true)

    slow.calls[0].resolve(textFile())
    await nextTask()
    expect(file.getSnapshot()).toMatchObject({ value, status: 'stopped' })
  })

  test('frees the URL of a picture that it was still measuring', async () => {
    loadImagesAtOnce()
    vi.spyOn(HTMLImageElement.prototype, 'src', 'set').mockImplementation(() => {})
    const urls = trackObjectUrls()
    const { stop } = begin({}, picture())
    await expect.poll(() => urls.size).toBe(1)
    stop()
    await expect.poll(() => urls.size).toBe(0)
  })

  test('leaves a resumable upload on the server', async () => {
    const adapter = createFakeAdapter({ resumable: true })
    begin({ adapter }).stop()
    await nextTask()
    expect([adapter.requests[0].state, adapter.discarded]).toEqual(['aborted', []])
  })
})

describe('a dropzone', () => {
  test('that is stopped starts none of its queued files, and calls back no more', async () => {
    const adapter = createFakeAdapter()
    const onChangeStatus = vi.fn()
    const { actor } = run(dropzoneMachine, { input: { adapter, concurrency: 2, onChangeStatus } })
    actor.send({ type: 'add', files: textFiles('a', 'b', 'c') })
    onChangeStatus.mockClear()
    actor.stop()
    await nextTask()

    expect(adapter.requests.map(({ state }) => state)).toEqual(['aborted', 'aborted'])
    expect(filesOf(actor).map((file) => file.getSnapshot().status)).toEqual(['stopped', 'stopped', 'stopped'])
    expect(onChangeStatus).not.toHaveBeenCalled()
  })

  test('that is stopped in the middle of a large batch takes in no more', async () => {
    const warnings = collectWarnings()
    const adapter = createFakeAdapter()
    const { actor, statuses } = run(dropzoneMachine, { input: { adapter } })
    actor.send({ type: 'add', files: Array.from({ length: 500 }, () => textFile()) })
    const heard = statuses.length
    expect(heard).toBeLessThan(500)
    actor.stop()
    await nextTask()
    await nextTask()
    expect([statuses.length, adapter.requests, warnings]).toEqual([heard, [], []])
  })

  test.each(['preparing', 'getting_upload_params', 'uploading', 'headers_received', 'done'])(
    'that is stopped by its listener of `%s` leaves nothing running',
    async (when) => {
      const warnings = collectWarnings()
      const adapter = createFakeAdapter()
      const clock = createClock()
      const { actor } = run(dropzoneMachine, { input: { adapter, concurrency: 2, timeout: 1000 }, clock })
      actor.on('status', ({ status }) => status === when && actor.stop())
      actor.send({ type: 'add', files: textFiles('a', 'b', 'c') })
      adapter.requests[0]?.succeed()
      await nextTask()

      expect(actor.getSnapshot().status).toBe('stopped')
      expect(filesOf(actor).filter((file) => file.getSnapshot().status === 'active')).toEqual([])
      expect([adapter.requests.filter(({ state }) => state === 'open'), clock.pending(), warnings]).toEqual([[], 0, []])
    },
  )

  test('that is sent `destroy` says which uploads it cut short, and frees the rest', async () => {
    loadImagesAtOnce()
    const urls = trackObjectUrls()
    const adapter = createFakeAdapter()
    const clock = createClock()
    const { actor, statuses } = run(dropzoneMachine, { input: { adapter, timeout: 1000 }, clock })
    actor.send({ type: 'add', files: [picture()] })
    await until(filesOf(actor)[0], 'uploading')
    expect([clock.pending(), urls.size]).toEqual([1, 1])

    actor.send({ type: 'destroy' })
    expect(statuses.at(-1)).toBe('a.png aborted')
    expect([adapter.requests[0].state, clock.pending(), urls.size]).toEqual(['aborted', 0, 0])
  })
})
