import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { createActor, setup } from 'xstate'
import { sha256 } from '../support/uploadServer'
import {
  bothMachines,
  collectReports,
  collectWarnings,
  errorOnStart,
  filesOf,
  nextTask,
  run,
  runOne,
  startServer,
  statusOf,
  textFile,
  textFiles,
  until,
} from './helpers'

const throughJson = (snapshot) => JSON.parse(JSON.stringify(snapshot))
const zoneOf = (app) => app.getSnapshot().children.zone
const add = (zone, ...names) => zone.send({ type: 'add', files: textFiles(...names) })
const configure = (zone, options) => zone.send({ type: 'configure', options })

beforeEach(() => {
  const problems = [collectWarnings(), collectReports()]
  onTestFinished(() => expect(problems).toEqual([[], []]))
})

/** Runs an app's machine until `act` is over, and gives another, not yet started, from its persisted snapshot. */
async function restoreApp(input, act = () => {}, transport = throughJson) {
  const machine = setup({ actors: { dropzoneMachine } }).createMachine({
    invoke: { src: 'dropzoneMachine', id: 'zone', input: () => input },
  })
  const first = run(machine).actor
  await act(zoneOf(first))
  const snapshot = transport(first.getPersistedSnapshot())
  first.stop()
  const app = createActor(machine, { snapshot })
  onTestFinished(() => void app.stop())
  return app
}

const moments = {
  'while it is empty': () => {},
  'during an upload': (zone) => add(zone, 'old'),
  'with a cancelled file': (zone) => [add(zone, 'old'), zone.send({ type: 'cancel_all' })],
  'in the middle of a large batch': (zone) => add(zone, ...Array(300).fill('old')),
  'while it asks for consent': (zone) => {
    add(zone, 'old')
    const { id } = filesOf(zone)[0].getSnapshot().context
    let calls = 0
    zone.send({ type: 'ask_to_remove', id, beforeRemove: () => new Promise(() => calls++) })
    onTestFinished(() => expect(calls).toBe(1))
  },
}

describe.each(Object.entries(moments))("an app's machine that was persisted %s", (_, act) => {
  test('comes back from JSON with an empty dropzone, whose files upload after `configure`', async () => {
    const { adapter, hashesOfAnswered } = await startServer()
    const zone = zoneOf((await restoreApp({ adapter: createFakeAdapter() }, act)).start())
    expect(zone.getSnapshot()).toMatchObject({
      value: 'unconfigured',
      context: { files: [], counts: { remaining: 0 } },
    })

    add(zone, 'a', 'b')
    await nextTask()
    expect([zone.getSnapshot().value, filesOf(zone)]).toEqual(['unconfigured', []])

    configure(zone, { adapter })
    await until(zone, 'settled')
    expect(filesOf(zone).map(statusOf)).toEqual(['done', 'done'])
    expect(hashesOfAnswered().sort()).toEqual([sha256('a'), sha256('b')].sort())
  })

  // As @xstate/react does when Fast Refresh replaces an app's machine.
  test('comes back empty from a snapshot that never was JSON, and needs no `configure`', async () => {
    const adapter = createFakeAdapter()
    const onChangeStatus = vi.fn()
    const zone = zoneOf((await restoreApp({ adapter, onChangeStatus }, act, (snapshot) => snapshot)).start())
    expect([zone.getSnapshot().value, filesOf(zone)]).toEqual(['empty', []])

    onChangeStatus.mockClear()
    add(zone, 'new')
    expect(adapter.requests.filter(({ state }) => state === 'open').map(({ file }) => file.name)).toEqual(['new'])
    expect(onChangeStatus).toHaveBeenCalledTimes(3)
  })
})

describe('a dropzone from JSON', () => {
  test('calls no file `done` for want of a transport, however often it is configured and persisted', async () => {
    const first = zoneOf((await restoreApp({ adapter: createFakeAdapter() })).start())
    configure(first, { maxFiles: 3 })
    const { actor: zone, statuses } = run(dropzoneMachine, { snapshot: throughJson(first.getPersistedSnapshot()) })
    add(zone, 'a')
    configure(zone, { adapter: undefined, validate() {} })
    await nextTask()
    expect([zone.getSnapshot().value, statuses]).toEqual(['unconfigured', []])

    configure(zone, { adapter: createFakeAdapter() })
    expect(filesOf(zone).map(statusOf)).toEqual(['uploading'])
  })

  test('lets no file past a `validate` that it has lost', async () => {
    const validate = () => 'No'
    const zone = zoneOf((await restoreApp({ validate })).start())
    add(zone, 'a')
    configure(zone, { validate })
    expect(filesOf(zone).map(statusOf)).toEqual(['error_validation'])
  })

  test('keeps its plain options, and does not wait if it had no others', async () => {
    const input = { accept: ['.txt'], maxFileSize: 5, maxFiles: Infinity, concurrency: Infinity }
    const zone = zoneOf((await restoreApp(input)).start())
    add(zone, 'a.txt', 'a.png', 'large.txt')
    expect(filesOf(zone).map(statusOf)).toEqual(['done', 'error_file_size'])
  })

  test('takes commands that come before it has started', async () => {
    const adapter = createFakeAdapter()
    const app = await restoreApp({ adapter: createFakeAdapter() }, moments['during an upload'])
    zoneOf(app).send({ type: 'clear' })
    add(zoneOf(app), 'early')
    configure(zoneOf(app), { adapter })
    app.start()
    expect(adapter.requests.map(({ file }) => file.name)).toEqual(['early'])
  })

  test("holds nothing of the app's errors, so one that refers to itself does no harm", async () => {
    const adapter = createFakeAdapter()
    const circular = new Error('Circular')
    Object.assign(circular, { request: { circular } })
    const app = await restoreApp({ adapter }, async (zone) => {
      add(zone, 'a')
      adapter.requests[0].fail(circular)
      await until(zone, 'settled')
    })
    expect(zoneOf(app.start()).getSnapshot().value).toBe('unconfigured')
  })
})

describe('a file alone', () => {
  const refusal = { message: expect.stringMatching(/^machine-dropzone: .* cannot be restored from a persisted snap/) }

  test.each([true, false])('cannot be restored from JSON, and says so (autoUpload: %s)', (autoUpload) => {
    const adapter = createFakeAdapter()
    const { actor } = runOne(bothMachines[1], { adapter, autoUpload })
    const snapshot = throughJson(actor.getPersistedSnapshot())
    actor.stop()

    expect(errorOnStart(fileMachine, { snapshot })).toMatchObject(refusal)
    expect(adapter.requests.filter(({ state }) => state === 'open')).toEqual([])
  })

  test('cannot be restored within the JSON of an app either', () => {
    const input = { file: textFile(), options: { adapter: createFakeAdapter() } }
    const app = setup({ actors: { child: fileMachine } }).createMachine({ invoke: { src: 'child', input } })
    const snapshot = throughJson(run(app).actor.getPersistedSnapshot())
    expect(errorOnStart(app, { snapshot })).toMatchObject(refusal)
  })

  test('goes on from a snapshot that never was JSON', async () => {
    const adapter = createFakeAdapter()
    const { actor } = runOne(bothMachines[1], { adapter })
    const snapshot = actor.getPersistedSnapshot()
    actor.stop()
    const restored = run(fileMachine, { snapshot }).actor
    expect(adapter.requests.map(({ state }) => state)).toEqual(['aborted', 'open'])
    adapter.requests[1].succeed()
    await until(restored, 'done')
  })
})
