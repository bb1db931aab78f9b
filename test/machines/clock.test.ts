import { dropzoneMachine, UploadError } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, test } from 'vitest'
import { setup } from 'xstate'
import { bothMachines, createClock, filesOf, run, runOne, startServer, statusOf, textFile, until } from './helpers'

const HOUR = 3_600_000
const RETRY_WAIT = { uploading: 'retry_wait' }

describe.each(bothMachines)('$name on a SimulatedClock', (subject) => {
  test('waits from half to all of `retryDelay`, and twice that the next time', async () => {
    const { server, adapter } = await startServer()
    server.next({ status: 503 }, { status: 503 })
    const clock = createClock()
    const { file } = runOne(subject, { adapter, maxRetries: 2, retryDelay: 30_000 }, { clock })

    for (const half of [15_000, 30_000]) {
      await until(file, RETRY_WAIT)
      clock.increment(half - 1)
      expect(file.getSnapshot().value).toEqual(RETRY_WAIT)
      clock.increment(half + 1)
      expect(file.getSnapshot().value).not.toEqual(RETRY_WAIT)
    }
    await until(file, 'done')
    expect([server.requests.length, clock.pending()]).toEqual([3, 0])
  })

  test('waits as long as the server asked', async () => {
    const adapter = createFakeAdapter()
    const clock = createClock()
    const { file } = runOne(subject, { adapter, maxRetries: 1 }, { clock })
    adapter.requests[0].fail(new UploadError('http', 'Busy', { status: 429, retryAfter: HOUR }))
    await until(file, RETRY_WAIT)

    clock.increment(HOUR - 1)
    expect(adapter.requests).toHaveLength(1)
    clock.increment(1)
    expect(adapter.requests).toHaveLength(2)
  })

  test('stalls `stallTimeout` after the last progress', () => {
    const adapter = createFakeAdapter()
    const clock = createClock()
    const { file } = runOne(subject, { adapter, stallTimeout: HOUR }, { clock })
    clock.increment(HOUR - 1)
    adapter.requests[0].progress(10)
    clock.increment(HOUR - 1)
    expect(statusOf(file)).toBe('uploading')

    clock.increment(1)
    expect(file.getSnapshot().context.error.code).toBe('stalled')
    expect([statusOf(file), adapter.requests[0].state]).toEqual(['exception_upload', 'aborted'])
  })

  test('does not take the wait for the reply for a stall', () => {
    const adapter = createFakeAdapter()
    const clock = createClock()
    const { file } = runOne(subject, { adapter, stallTimeout: HOUR }, { clock })
    adapter.requests[0].progress(100)
    clock.increment(10 * HOUR)
    expect([statusOf(file), adapter.requests[0].state]).toEqual(['uploading', 'open'])
  })

  test('ends a request after `timeout`', async () => {
    const { server, adapter } = await startServer()
    server.next('hold')
    const clock = createClock()
    const { file } = runOne(subject, { adapter, timeout: HOUR }, { clock })
    const request = await server.request(0)
    clock.increment(HOUR - 1)
    expect(statusOf(file)).toBe('uploading')

    clock.increment(1)
    expect([statusOf(file), file.getSnapshot().context.error.code]).toEqual(['exception_upload', 'timeout'])
    await expect.poll(() => request.state).toBe('aborted')
  })

  test('does not count `timeout` afresh on progress', () => {
    const adapter = createFakeAdapter()
    const clock = createClock()
    const { file } = runOne(subject, { adapter, timeout: HOUR }, { clock })
    clock.increment(HOUR - 1)
    adapter.requests[0].progress(10)
    clock.increment(1)
    expect(file.getSnapshot().context.error.code).toBe('timeout')
  })

  test('sets no timer where there is no limit', () => {
    const clock = createClock()
    const { file } = runOne(subject, { adapter: createFakeAdapter() }, { clock })
    expect([statusOf(file), clock.pending()]).toEqual(['uploading', 0])
  })
})

test("the clock of an app's machine drives the files of a dropzone that it invokes", async () => {
  const adapter = createFakeAdapter()
  const clock = createClock()
  const input = { adapter, stallTimeout: HOUR, maxRetries: 1 }
  const { actor } = run(setup({}).createMachine({ invoke: { src: dropzoneMachine, id: 'zone', input } }), { clock })
  const { zone } = actor.getSnapshot().children
  zone.send({ type: 'add', files: [textFile()] })

  clock.increment(HOUR)
  expect(filesOf(zone)[0].getSnapshot().value).toEqual(RETRY_WAIT)
  clock.increment(1000)
  expect(adapter.requests.map(({ state }) => state)).toEqual(['aborted', 'open'])
})
