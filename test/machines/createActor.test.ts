import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, test } from 'vitest'
import { toPromise, waitFor } from 'xstate'
import { sha256 } from '../support/uploadServer'
import {
  bothMachines,
  collectWarnings,
  filesOf,
  namesIn,
  run,
  runOne,
  startServer,
  statusOf,
  textFile,
  textFiles,
  until,
  UPLOAD,
} from './helpers'

describe.each(bothMachines)('createActor($name)', (subject) => {
  test('uploads a file whole, and warns of nothing', async () => {
    const warnings = collectWarnings()
    const { adapter, hashesOfAnswered } = await startServer()
    const { file, statuses } = runOne(subject, { adapter })
    const { context } = await until(file, 'done')

    expect(context).toMatchObject({ id: expect.any(String), name: 'a.txt', size: 5, percent: 100, error: undefined })
    expect(statuses()).toEqual(UPLOAD)
    expect(hashesOfAnswered()).toEqual([sha256('a.txt')])
    expect(warnings).toEqual([])
  })

  test('holds the error of a failed upload until `restart`', async () => {
    const { server, adapter } = await startServer()
    server.next({ status: 403 })
    const { file, statuses } = runOne(subject, { adapter })
    expect((await until(file, 'error_upload')).context.error).toMatchObject({ code: 'http', status: 403 })

    file.send({ type: 'restart' })
    expect((await until(file, 'done')).context.error).toBeUndefined()
    expect(statuses().slice(3)).toEqual(['error_upload', 'restarted', ...UPLOAD.slice(1)])
  })

  test('transforms and validates before it sends', async () => {
    const { adapter, hashesOfAnswered } = await startServer()
    const validated = []
    const { file } = runOne(subject, {
      adapter,
      transform: async () => textFile('smaller.txt'),
      validate: async ({ meta }) => void validated.push(meta.name),
    })
    expect((await until(file, 'done')).context).toMatchObject({ name: 'smaller.txt', size: 11 })
    expect(validated).toEqual(['smaller.txt'])
    expect(hashesOfAnswered()).toEqual([sha256('smaller.txt')])
  })

  test('waits in `ready` without `autoUpload`', () => {
    const adapter = createFakeAdapter()
    const { file, statuses } = runOne(subject, { adapter, autoUpload: false })
    expect([statusOf(file), adapter.requests.length]).toEqual(['ready', 0])
    file.send({ type: 'restart' })
    expect(statuses()).toEqual(['preparing', 'ready', 'started', 'getting_upload_params', 'uploading'])
  })

  test('pauses, and resumes from its checkpoint', () => {
    const adapter = createFakeAdapter({ resumable: true })
    const { file } = runOne(subject, { adapter })
    adapter.requests[0].progress(40)
    file.send({ type: 'pause' })
    expect(file.getSnapshot()).toMatchObject({ value: { uploading: 'paused' }, context: { percent: 40 } })

    file.send({ type: 'resume' })
    expect(adapter.requests.map(({ state }) => state)).toEqual(['aborted', 'open'])
    expect(adapter.requests[1].context.checkpoint).toEqual({ name: 'a.txt', request: 1 })
  })
})

describe('a file alone', () => {
  test('`waitFor` sees its progress, and `toPromise` its removal', async () => {
    const adapter = createFakeAdapter()
    const { actor } = run(fileMachine, { input: { file: textFile(), options: { adapter } } })
    const halfway = waitFor(actor, ({ context }) => context.percent >= 50)
    for (const percent of [20, 60, 90]) adapter.requests[0].progress(percent)
    expect((await halfway).context.percent).toBe(60)

    const end = toPromise(actor)
    actor.send({ type: 'remove' })
    await end
    expect(actor.getSnapshot()).toMatchObject({ value: 'removed', status: 'done' })
    expect(adapter.requests[0].state).toBe('aborted')
  })

  test('needs no options', () => {
    expect(run(fileMachine, { input: { file: textFile() } }).statuses).toEqual(['preparing', 'done'])
  })

  test('ends at once if its type is not accepted, and says so', () => {
    const { actor, statuses } = run(fileMachine, { input: { file: textFile(), options: { accept: 'image/*' } } })
    expect(statuses).toEqual(['rejected_file_type'])
    expect(actor.getSnapshot()).toMatchObject({ status: 'done', context: { error: { code: 'file-invalid-type' } } })
  })
})

describe('a dropzone', () => {
  test.each([undefined, null])('takes %s for its input', (input) => {
    const { actor } = run(dropzoneMachine, { input })
    expect(actor.getSnapshot()).toMatchObject({ value: 'empty', context: { files: [] } })
    actor.send({ type: 'add', files: new Set(textFiles('a', 'b')) })
    expect(filesOf(actor).map(statusOf)).toEqual(['done', 'done'])
  })

  test('`waitFor` sees it settle, with every file sent within `concurrency`', async () => {
    const { server, adapter, hashesOfAnswered } = await startServer()
    const names = ['a', 'b', 'c', 'd', 'e']
    const { actor } = run(dropzoneMachine, { input: { adapter, concurrency: 2 } })
    actor.send({ type: 'add', files: textFiles(...names) })
    const { context } = await until(actor, 'settled')

    expect(context.counts).toEqual({ done: 5, failed: 0, cancelled: 0, remaining: 0 })
    expect(namesIn(actor)).toEqual(names)
    expect(hashesOfAnswered().sort()).toEqual(names.map(sha256).sort())
    expect(server.maxOpen).toBeLessThanOrEqual(2)
  })

  test('takes `upload`, `cancel_all`, `retry_all`, `clear` and `destroy`', () => {
    const adapter = createFakeAdapter()
    const { actor } = run(dropzoneMachine, { input: { adapter, autoUpload: false } })
    actor.send({ type: 'add', files: textFiles('a', 'b') })
    const after = (type) => {
      actor.send({ type })
      return filesOf(actor).map(statusOf)
    }
    expect(after('upload')).toEqual(['uploading', 'uploading'])
    expect(after('cancel_all')).toEqual(['aborted', 'aborted'])
    expect(after('retry_all')).toEqual(['uploading', 'uploading'])
    expect(after('clear')).toEqual([])
    expect(actor.getSnapshot().value).toBe('empty')
    expect(adapter.requests.map(({ state }) => state)).toEqual(Array(4).fill('aborted'))

    actor.send({ type: 'destroy' })
    expect(actor.getSnapshot()).toMatchObject({ value: 'destroyed', status: 'done' })
  })

  test('has a long list in order, as a real array', async () => {
    const names = Array.from({ length: 250 }, (_, index) => `${index}.txt`)
    const { actor } = run(dropzoneMachine)
    actor.send({ type: 'add', files: textFiles(...names) })
    await until(actor, 'settled')
    expect(Array.isArray(filesOf(actor))).toBe(true)
    expect(namesIn(actor)).toEqual(names)
  })
})
