import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { describe, expect, test, vi } from 'vitest'
import { fromCallback } from 'xstate'
import { sha256 } from '../support/uploadServer'
import {
  bothMachines,
  createClock,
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

const RELEASED_NAMES = [
  {
    machine: fileMachine,
    actors: 'transformFile probeFile validateFile fetchParams sendBytes waitToRetry waitForNetwork',
    guards: `isStored isUnfinished isAcceptedType hasRoom hasTransform isSizeInRange fitsTotalSize isMedia hasValidator
      passedValidation hasTransport autoUploads canCancel canRestart canRemove canPause sentLastByte watchesForStalls
      isOffline canRetry lacksParams isUnreadable gotErrorReply`,
  },
  {
    machine: dropzoneMachine,
    actors: 'keepResumeRecords',
    guards: `persists hasFiles isBusy isUploading hasOnlyToValidate hasOutcome canGrantSlot isAwaited rejectsDuplicate
      isBatchFull replacesDuplicate isUnderMaxFiles replacesOldest`,
  },
]

/** An effect that sends these events as soon as it starts. */
const sending = (...events) => fromCallback(({ sendBack }) => events.forEach((event) => sendBack(event)))

test.each(RELEASED_NAMES)('$machine.id keeps its released guards and actors', ({ machine, ...names }) => {
  for (const [kind, list] of Object.entries(names)) {
    expect(Object.keys(machine.implementations[kind])).toEqual(expect.arrayContaining(list.split(/\s+/)))
  }
})

describe.each(bothMachines)("the file's implementations, provided to $name", (subject) => {
  const runWith = (implementations, options, actorOptions?) =>
    runOne({ ...subject, machine: subject.withFileLogic(fileMachine.provide(implementations)) }, options, actorOptions)

  test.each([
    ['isAcceptedType', 'rejected_file_type'],
    ['hasRoom', 'rejected_max_files'],
    ['isSizeInRange', 'error_file_size'],
    ['fitsTotalSize', 'error_file_size'],
    ['hasTransport', 'done'],
    ['autoUploads', 'ready'],
  ])('a guard `%s` that says no leads to `%s`', (guard, status) => {
    const adapter = createFakeAdapter()
    const { statuses } = runWith({ guards: { [guard]: () => false } }, { adapter })
    expect(statuses().at(-1)).toBe(status)
    expect(adapter.requests).toEqual([])
  })

  test('a guard can let in what the options refuse', async () => {
    const { adapter, hashesOfAnswered } = await startServer()
    const guards = { isAcceptedType: ({ context }) => context.name === 'a.txt' }
    await until(runWith({ guards }, { adapter, accept: 'image/*' }).file, 'done')
    expect(hashesOfAnswered()).toEqual([sha256('a.txt')])
  })

  test('guards can refuse commands', () => {
    const guards = { canCancel: () => false, canRemove: () => false, canPause: () => false }
    const adapter = createFakeAdapter({ resumable: true })
    const { file } = runWith({ guards }, { adapter })
    for (const type of ['pause', 'cancel', 'remove']) file.send({ type })
    expect([statusOf(file), adapter.requests[0].state]).toEqual(['uploading', 'open'])
  })

  test('`canRetry` and `waitToRetry` make a retry policy', async () => {
    const { server, adapter } = await startServer()
    server.next({ status: 409 })
    const { file } = runWith(
      {
        guards: { canRetry: ({ event }) => event.status === 409 },
        actors: { waitToRetry: sending({ type: 'retry_due' }) },
      },
      { adapter },
      { clock: createClock() },
    )
    await until(file, 'done')
    expect(server.requests).toHaveLength(2)
  })

  test('actors can stand in for the network', async () => {
    const getUploadParams = vi.fn()
    const actors = {
      fetchParams: sending({ type: 'params_ready' }),
      sendBytes: sending({ type: 'progress', percent: 50 }, { type: 'accepted' }),
    }
    const { file, statuses } = runWith({ actors }, { getUploadParams })
    await until(file, 'done')
    expect(statuses()).toEqual(UPLOAD)
    expect(getUploadParams).not.toHaveBeenCalled()
  })

  test('actors can stand in for preparing', () => {
    const { file } = runWith({
      guards: { hasTransform: () => true, isMedia: () => true, hasValidator: () => true },
      actors: {
        transformFile: sending({ type: 'transformed', file: textFile('other.txt') }),
        probeFile: sending({ type: 'probed' }),
        validateFile: sending({ type: 'validated', passed: false }),
      },
    })
    expect(file.getSnapshot()).toMatchObject({ value: 'error_validation', context: { name: 'other.txt' } })
  })

  test('a provided actor is given the file, and is stopped by `cancel`', () => {
    const log = []
    const sendBytes = fromCallback(({ input }) => {
      log.push(`start ${input.file.name}`)
      return () => log.push('stop')
    })
    runWith({ actors: { sendBytes } }, { adapter: createFakeAdapter() }).file.send({ type: 'cancel' })
    expect(log).toEqual(['start a.txt', 'stop'])
  })

  test('the exported machine stays as it was', () => {
    runWith({ guards: { autoUploads: () => false } }, { adapter: createFakeAdapter() })
    expect(statusOf(runOne(subject, { adapter: createFakeAdapter() }).file)).toBe('uploading')
  })
})

describe("the dropzone's own guards", () => {
  const runWith = (guards, input?) => run(dropzoneMachine.provide({ guards }), { input })

  test('`isUnderMaxFiles` decides who gets a row', () => {
    const { actor, statuses } = runWith({ isUnderMaxFiles: ({ context }) => context.files.length < 1 })
    actor.send({ type: 'add', files: textFiles('a', 'b') })
    expect(namesIn(actor)).toEqual(['a'])
    expect(statuses).toContain('b rejected_max_files')
  })

  test('`canGrantSlot` holds the queue', () => {
    const adapter = createFakeAdapter()
    const { actor } = runWith({ canGrantSlot: () => false }, { adapter })
    actor.send({ type: 'add', files: textFiles('a') })
    expect(filesOf(actor)[0].getSnapshot().value).toEqual({ getting_upload_params: 'queued' })
    expect(adapter.requests).toEqual([])
  })
})
