// What a dropzone's actor can hear, and what must come of it. Its files are never started: the moves speak for them.
import { expect } from 'vitest'
import { statusOf } from '../../../src/files/states'
import { timeUp } from './LiveActor'

const STORAGE_PATIENCE = 3000
const MOST_FILES = 2
const fileNamed = (name) => new File(['x'], name, { lastModified: 1 })
const store = {}
const unfinished = [{ id: 'earlier', name: 'a', type: '', size: 1, lastModified: 1, percent: 50 }]
const stored = { name: 'kept', size: 1, url: '/kept' }

/** Every live file, also one that has no row yet. Their ids have a random prefix, which must not decide the order. */
export function entriesOf({ context }) {
  const entries = context.list.entries.values()
  return [...entries.filter(({ id }) => id === 'earlier'), ...entries.filter(({ id }) => id !== 'earlier')]
}

const idOf = (file) => file.getSnapshot().context.id
const rowsOf = ({ context }) => Array.from(context.files, idOf)
const idsIn = (snapshot, pattern) => entriesOf(snapshot).flatMap(({ id, state }) => (pattern.test(state) ? id : []))
const filesSoFar = ({ context }) => context.createdFiles + context.intake.arriving

/** The states that a command for all files is meant for. */
const TAGGED = {
  ready: /^ready/,
  preparing: /^preparing/,
  inFlight: /^(getting_upload_params|uploading)/,
  stopped: /^(aborted|exception_upload)/,
}

/** The ids of the files that the last move sent this event to, directly or by way of `runFiles`. */
function receiversOf(type, { sent, snapshot }) {
  const stateOf = (file) => entriesOf(snapshot).find(({ actorRef }) => actorRef === file)?.state
  const hasTag = (file, tag) => !tag || TAGGED[tag].test(stateOf(file))
  const receivers = sent.flatMap(({ to, event }) => {
    if (event.type === type) return to
    return event.event?.type === type ? event.files.filter((file) => hasTag(file, event.tag)) : []
  })
  return [...new Set(receivers.map(idOf))].sort()
}

/** Checks that each event goes to the files whose state fits its pattern, and to no others. */
const passesOn = (patterns) => (before, live) => {
  for (const [type, pattern] of Object.entries(patterns)) {
    expect(receiversOf(type, live), `files told to ${type}`).toEqual(idsIn(before, pattern).sort())
  }
}

const command = (event, check, when = () => true) => ({ isCommand: true, when, event, check })
const plain = (type, check) => command(() => ({ type }), check)

const add = (...names) =>
  command(
    () => ({ type: 'add', files: names.map(fileNamed) }),
    (before, { snapshot }) => expect(filesSoFar(snapshot)).toBe(filesSoFar(before) + names.length),
    (now) => filesSoFar(now) + names.length <= MOST_FILES,
  )

function checkCleared(before, live) {
  passesOn({ remove: /./ })(before, live)
  expect(rowsOf(live.snapshot).filter((id) => rowsOf(before).includes(id))).toEqual([])
  expect(live.snapshot.context.intake.arriving).toBe(0)
}

const adding = { 'add a': add('a'), 'add b c': add('b', 'c') }

const commands = {
  'upload all': plain('upload', passesOn({ restart: TAGGED.ready, start_when_ready: TAGGED.preparing })),
  'cancel all': plain('cancel_all', passesOn({ cancel: TAGGED.inFlight, hold_when_ready: TAGGED.preparing })),
  'retry all': plain('retry_all', passesOn({ restart: TAGGED.stopped })),
  clear: plain('clear', checkCleared),
  destroy: plain('destroy', (before, live) => {
    passesOn({ abandon: TAGGED.inFlight })(before, live)
    expect(live.snapshot.value).toBe('closing')
  }),
  'pause the first row': command(
    (now) => ({ type: 'command', command: 'pause', id: rowsOf(now)[0] }),
    (before, live) => expect(receiversOf('pause', live)).toEqual([rowsOf(before)[0]]),
    (now) => rowsOf(now).length > 0,
  ),
  'move the first row down': command(
    (now) => ({ type: 'move', id: rowsOf(now)[0], index: 1 }),
    (before, { snapshot }) => expect(rowsOf(snapshot)).toEqual(rowsOf(before).reverse()),
    (now) => rowsOf(now).length === 2,
  ),
}

const storedRows = ({ context }) => context.files.filter((file) => file.getSnapshot().context.stored)
const listsStoredFiles = (before, { snapshot }) =>
  expect(storedRows(snapshot)).toHaveLength(before.context.options.storedFiles.length)

const storing = {
  'its effects start': {
    from: 'runFiles',
    when: (now) => filesSoFar(now) === 0 && !now.matches('closing'),
    event: () => ({ type: 'started' }),
    check: listsStoredFiles,
  },
  'the stored file is withdrawn': command(
    () => ({ type: 'configure', options: { storedFiles: [] } }),
    (before, live) => {
      expect(storedRows(live.snapshot)).toEqual([])
      expect(receiversOf('remove', live)).toEqual(storedRows(before).map(idOf))
    },
  ),
  'the form is reset': command(
    () => ({ type: 'reset' }),
    (before, live) => {
      checkCleared(before, live)
      listsStoredFiles(before, live)
    },
    (now) => now.context.options.storedFiles.includes(stored) && now.context.createdFiles <= MOST_FILES,
  ),
}

const persisting = {
  'the records are read': {
    from: 'keepResumeRecords',
    when: (now) => !now.context.store && !now.matches('closing') && filesSoFar(now) < MOST_FILES,
    event: () => ({ type: 'restored', store, unfinished }),
    check(before, { snapshot }) {
      expect(snapshot.matches('opening')).toBe(false)
      expect(rowsOf(snapshot)).toEqual([...rowsOf(before), 'earlier'])
    },
  },
  'storage is slow': {
    when: (now) => now.matches('opening'),
    event: (now) => timeUp(now, 'storagePatience'),
    wait: () => STORAGE_PATIENCE,
    check: (_, { snapshot }) => expect(snapshot.matches('opening')).toBe(false),
  },
}

const limitOf = ({ context }) =>
  context.options.concurrency === 'auto' ? context.slots.autoLimit : context.options.concurrency

/** The real limit is never under 6, but two files must be able to reach it. */
const tuning = Object.fromEntries(
  [1, 2].map((limit) => [
    `the limit becomes ${limit}`,
    {
      from: 'tuneConcurrency',
      when: (now) => limitOf(now) !== limit && !now.matches('closing'),
      event: () => ({ type: 'limit_changed', limit }),
      check: (_, { snapshot }) => expect(limitOf(snapshot)).toBe(limit),
    },
  ]),
)

function checkIdle(before, live) {
  const isFull = idsIn(before, /^uploading/).length >= limitOf(before)
  if (isFull || before.context.slots.isOnHold) expect(receiversOf('slot_granted', live)).toEqual([])
  expect(idsIn(before, /\.queued$/)).toEqual(expect.arrayContaining(receiversOf('slot_granted', live)))
  expect(idsIn(before, /\.needs_file$/)).toEqual(expect.arrayContaining(receiversOf('picked_again', live)))
  if (before.matches('closing')) expect(live.snapshot.status).toBe('done')
}

const pacing = {
  idle: { from: 'setPace', when: () => true, event: () => ({ type: 'idle' }), check: checkIdle },
  'the hold ends': {
    from: 'setPace',
    when: (now) => now.context.slots.isOnHold && !now.matches('closing'),
    event: () => ({ type: 'hold_ended' }),
    check: (_, { snapshot }) => expect(snapshot.context.slots.isOnHold).toBe(false),
  },
}

function reportOf({ id, actorRef, context }, state) {
  return { type: 'file_changed', id, name: context.name, state, context, actorRef }
}

function checkReport(index, state, before, live) {
  const { id, replaces, state: earlier } = entriesOf(before)[index]
  const announced = live.emitted.filter(({ type, file }) => type === 'status' && file.meta.id === id)
  const isNewStatus = statusOf(state) !== statusOf(earlier)
  expect(announced.map(({ status }) => status)).toEqual(isNewStatus ? [statusOf(state)] : [])
  if (before.matches('closing')) return

  const { headless, maxFiles, duplicates } = before.context.options
  const isRefused = state === 'error_validation'
  const isValid = !isRefused && state !== 'removed'
  const needsPlace = duplicates === 'replace' || rowsOf(before).length >= maxFiles
  const dismissed = isRefused && (headless || replaces) ? [id] : []
  const displaced = isValid && replaces && needsPlace ? [replaces] : []
  expect(receiversOf('remove', live), 'files told to remove').toEqual([...dismissed, ...displaced])
  if (displaced.length > 0) expect(rowsOf(live.snapshot)).toEqual([id])
}

/** `course` says which states a file may report next, in each state. */
function reports(course) {
  const targets = [...new Set(Object.values(course).flat())]
  const report = (index, state) => ({
    when(now) {
      const entry = entriesOf(now)[index]
      const needsSlot = state === 'uploading.attempt.sending'
      const isFull = now.context.slots.inUse >= limitOf(now)
      return course[entry?.state]?.includes(state) && !(needsSlot && isFull)
    },
    event: (now) => reportOf(entriesOf(now)[index], state),
    check: (before, live) => checkReport(index, state, before, live),
  })
  return Object.fromEntries([0, 1].flatMap((i) => targets.map((state) => [`#${i + 1} is ${state}`, report(i, state)])))
}

const uploading = reports({
  'preparing.listed': ['getting_upload_params.queued'],
  'getting_upload_params.queued': ['uploading.attempt.sending'],
  'uploading.attempt.sending': ['uploading.attempt.awaiting_reply', 'done', 'aborted', 'removed'],
})
const validating = reports({ 'preparing.listed': ['ready', 'error_validation'], ready: ['removed'] })
const answeringTogether = {
  'both are ready': {
    from: 'runFiles',
    when: (now) => idsIn(now, /^preparing/).length === 2,
    event: (now) => ({ type: 'files_changed', reports: entriesOf(now).map((entry) => reportOf(entry, 'ready')) }),
    check(before, { emitted, snapshot }) {
      const announced = emitted
        .filter(({ type }) => type === 'status')
        .map(({ file, status }) => [file.meta.id, status])
      expect(announced).toEqual(entriesOf(before).map(({ id }) => [id, 'ready']))
      expect(idsIn(snapshot, /^ready$/)).toHaveLength(2)
    },
  },
}
const adapter = async () => {}

/** The options of each scenario, and the moves that tell it from the others. */
export const scenarios = {
  upload: [
    { adapter, concurrency: 1 },
    { ...uploading, ...commands },
  ],
  auto: [
    { adapter, concurrency: 'auto' },
    { ...uploading, ...tuning },
  ],
  manual: [
    { adapter, autoUpload: false },
    { ...validating, ...answeringTogether, ...commands },
  ],
  noTransport: [{}, reports({ 'preparing.listed': ['done'] })],
  headless: [{ adapter, headless: true }, validating],
  full: [{ adapter, maxFiles: 1 }, validating],
  replaceOldest: [{ adapter, maxFiles: 1, overflow: 'replace' }, validating],
  rejectDuplicates: [{ adapter, duplicates: 'reject' }, validating],
  replaceDuplicates: [{ adapter, duplicates: 'replace' }, validating],
  stored: [{ adapter, storedFiles: [stored] }, storing],
  persist: [{ adapter, persist: 'model' }, persisting],
}

export const commonMoves = { ...adding, ...pacing }
