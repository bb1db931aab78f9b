// @vitest-environment jsdom
import { createInspector } from '@statelyai/inspect'
import { dropzoneMachine, fileMachine, UploadError } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, test } from 'vitest'
import { setup } from 'xstate'
import { trackObjectUrls } from '../hooks/helpers'
import { createClock, filesOf, nextTask, run, startServer, textFile, textFiles, until } from './helpers'
import { loadImagesAtOnce, picture } from './pictures'

/** Stately's inspector, with an adapter that keeps what would be posted to its page. */
function collectingInspector() {
  const posted = []
  const { inspect } = createInspector({ send: (event) => posted.push(JSON.parse(JSON.stringify(event))) })
  async function all() {
    // It passes events on when the page is idle, in order.
    const mark = { type: 'end of test' }
    inspect.next({ type: '@xstate.event', event: mark, actorRef: { sessionId: '' } })
    await expect.poll(() => posted.at(-1)?.event).toEqual(mark)
    return posted.slice(0, -1)
  }
  return { inspect, all }
}

const byOption = (input, inspect, clock) => run(dropzoneMachine, { input: { ...input, inspect }, clock }).actor

const waysToAttach = {
  'the `inspect` option': byOption,
  "createActor's `inspect`": (input, inspect, clock) => run(dropzoneMachine, { input, inspect, clock }).actor,
  "the `inspect` of an app's machine"(input, inspect, clock) {
    const app = setup({ actors: { dropzoneMachine } }).createMachine({
      invoke: { src: 'dropzoneMachine', id: 'zone', input: () => input },
    })
    return run(app, { inspect, clock }).actor.getSnapshot().children.zone
  },
}

function expectNoSecrets(posted) {
  const leaks = posted.filter((event) => /secret|127\.0\.0\.1|blob:/i.test(JSON.stringify(event)))
  expect(leaks.map((event) => JSON.stringify({ ...event, definition: undefined }))).toEqual([])
}

describe.each(Object.entries(waysToAttach))('an inspector that is attached by %s', (_, attach) => {
  function start(input) {
    const inspector = collectingInspector()
    const clock = createClock()
    return { zone: attach(input, inspector.inspect, clock), posted: inspector.all, clock }
  }

  test('shows files telling their parent, and the parent granting slots and passing on commands', async () => {
    const adapter = createFakeAdapter()
    const { zone, posted } = start({ adapter, concurrency: 1 })
    zone.send({ type: 'add', files: textFiles('a', 'b') })
    const [a, b] = filesOf(zone)
    adapter.requests[0].succeed()
    await until(b, 'uploading')
    zone.send({ type: 'cancel_all' })

    const events = await posted()
    const names = { [zone.sessionId]: 'zone', [a.sessionId]: 'a', [b.sessionId]: 'b' }
    const lines = events
      .filter(({ type, event }) => type === '@xstate.event' && /^(file_changed|slot_granted|cancel)$/.test(event.type))
      .map(({ sourceId, sessionId, event }) => `${names[sourceId]} > ${names[sessionId]}: ${event.state ?? event.type}`)
    expect(lines.filter((line) => line.includes('undefined'))).toEqual([])
    expect(lines.filter((line) => /slot_granted|cancel|done|aborted/.test(line))).toEqual([
      'zone > a: slot_granted',
      'a > zone: done',
      'zone > b: slot_granted',
      'zone > b: cancel',
      'b > zone: aborted',
    ])
    const children = events.filter(({ type, parentId }) => type === '@xstate.actor' && parentId === zone.sessionId)
    expect(children.map(({ sessionId }) => sessionId)).toEqual(expect.arrayContaining([a.sessionId, b.sessionId]))
  })

  test('knows the sender of every event but those of the app', async () => {
    const adapter = createFakeAdapter({ resumable: true })
    const { zone, posted, clock } = start({ adapter, validate: async () => {} })
    zone.send({ type: 'add', files: textFiles('a') })
    const [file] = filesOf(zone)
    await until(file, 'uploading')
    adapter.requests[0].progress(50)
    adapter.requests[0].fail()
    await until(file, { uploading: 'retry_wait' })
    clock.increment(1000)
    adapter.requests[1].succeed()
    await until(zone, 'settled')
    zone.send({ type: 'clear' })

    const events = await posted()
    const known = new Set(events.filter(({ type }) => type === '@xstate.actor').map(({ sessionId }) => sessionId))
    const unsigned = events.filter(({ type, sourceId }) => type === '@xstate.event' && !known.has(sourceId))
    expect(unsigned.map(({ event }) => event.type).filter((type) => type !== 'xstate.init')).toEqual(['add', 'clear'])
  })

  test("gets no request's URL, header, field or reply, and no preview", async () => {
    loadImagesAtOnce()
    trackObjectUrls()
    const { server } = await startServer()
    server.next({ status: 403, body: { reason: 'secret refusal' } }, { body: { link: 'secret reply' } })
    const params = {
      url: `${server.url}/?signature=secret`,
      headers: { Authorization: 'secret' },
      fields: { policy: 'secret' },
      meta: { fileUrl: 'secret' },
    }
    const { zone, posted } = start({ getUploadParams: async () => params })
    zone.send({ type: 'add', files: [picture()] })
    const [file] = filesOf(zone)
    await until(file, 'error_upload')
    file.send({ type: 'restart' })
    await until(file, 'done')
    zone.send({ type: 'destroy' })

    const events = await posted()
    expect(server.requests[1].headers.authorization).toBe('secret')
    expect(JSON.stringify(events)).toMatch(/"status":403.*"value":"done"/)
    expectNoSecrets(events)
  })

  test("gets no checkpoint, and nothing that the app's code threw or returned", async () => {
    const adapter = createFakeAdapter({ resumable: true })
    const validate = ({ meta }) => meta.name === 'invalid' && 'secret objection'
    const { zone, posted, clock } = start({ adapter, validate, maxRetries: 1 })
    zone.send({ type: 'add', files: textFiles('a', 'invalid') })
    const [file] = filesOf(zone)
    adapter.requests[0].context.saveCheckpoint({ url: 'https://uploads.test/secret' })
    adapter.requests[0].fail(new Error('Cannot reach https://uploads.test/secret'))
    await until(file, { uploading: 'retry_wait' })
    clock.increment(1000)
    adapter.requests[1].fail(new UploadError('http', 'secret', { status: 400, body: 'secret', cause: 'secret' }))
    await until(file, 'error_upload')
    zone.send({ type: 'retry_all' })
    zone.send({ type: 'clear' })
    await nextTask()

    const events = await posted()
    expect(adapter.discarded).toEqual([{ url: 'https://uploads.test/secret' }])
    expect(JSON.stringify(events)).toContain('"value":"error_validation"')
    expectNoSecrets(events)
  })

  test('is told no URL of a stored file by the machines', async () => {
    const stored = (name) => ({ name, size: 1, url: `/secret/${name}`, previewUrl: `/secret/small/${name}` })
    const { zone, posted } = start({ storedFiles: [stored('first')] })
    zone.send({ type: 'configure', options: { storedFiles: [stored('second')], maxSizeBytes: 5 } })

    const events = await posted()
    expect(JSON.stringify(events)).toMatch(/"name":"first".*"name":"second"/)
    // XState's own `inspect` shows the app's input and events as they were written, before any machine has them.
    const isAppsOwn = ({ sessionId, event }) =>
      attach !== byOption && sessionId === zone.sessionId && ['xstate.init', 'configure'].includes(event?.type)
    expectNoSecrets(events.map((each) => (isAppsOwn(each) ? { ...each, event: undefined } : each)))
  })
})

test('an inspector of a file alone gets its states, and no URL, header or reply', async () => {
  const { server } = await startServer()
  server.next({ body: 'secret reply' })
  const { inspect, all } = collectingInspector()
  const getUploadParams = () => ({ url: server.url, headers: { Authorization: 'secret' } })
  await until(run(fileMachine, { input: { file: textFile(), options: { getUploadParams } }, inspect }).actor, 'done')

  const events = await all()
  expect(JSON.stringify(events)).toContain('"value":"done"')
  expectNoSecrets(events)
})
