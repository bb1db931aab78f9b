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

/** What the dropzone has yet to send, to the files that are still in the state that it is meant for. */
function lettersIn(snapshot) {
  const stateOf = ({ id }) => entriesOf(snapshot).find((entry) => entry.id === id)?.state
  const wanted = snapshot.context.outbox.values().filter(({ to, tag }) => !tag || TAGGED[tag].test(stateOf(to)))
  return wanted.map(({ to, event }) => [to.id, event.type])
}

const sentBy = ({ sent }) => sent.filter(({ to }) => to.id === 'file').map(({ to, event }) => [idOf(to), event.type])

/** The ids of the files that the last move sent this event to, or left it in the outbox for. */
function receiversOf(type, live) {
  const receivers = [...sentBy(live), ...lettersIn(live.snapshot)].flatMap(([id, sent]) => (sent === type ? id : []))
  return [...new Set(receivers)].sort()
}

/** Only the random runs give a command before the last has been passed on: here that would be too many states. */
const isQuiet = ({ context }) => context.outbox.size === 0 && !context.pace.awaited

/** Checks that each event goes to the files whose state fits its pattern, and to no others. */
const passesOn = (patterns) => (before, live) => {
  for (const [type, pattern] of Object.entries(patterns)) {
    expect(receiversOf(type, live), `files told to ${type}`).toEqual(idsIn(before, pattern).sort())
  }
}

const command = (event, check, when = () => true) => ({
  isCommand: true,
  when: (now) => isQuiet(now) && when(now),
  event,
  check,
})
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

const inForm = {
  'the form lists a saved file first': command(
    (now) => ({ type: 'value_changed', added: [{ key: 'k', stored }], order: ['k', ...rowsOf(now)] }),
    (before, { snapshot }) => expect(rowsOf(snapshot)).toEqual([...storedRows(snapshot).map(idOf), ...rowsOf(before)]),
    (now) => filesSoFar(now) < MOST_FILES && storedRows(now).length === 0,
  ),
  'the form takes the last row away': command(
    (now) => ({ type: 'value_changed', dropped: [entriesOf(now).at(-1).context.key ?? entriesOf(now).at(-1).id] }),
    (before, live) => {
      const { id } = entriesOf(before).at(-1)
      expect([receiversOf('remove', live), live.emitted]).toEqual([[id], []])
      expect(rowsOf(live.snapshot)).toEqual(rowsOf(before).filter((other) => other !== id))
    },
    (now) => rowsOf(now).length > 0,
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
  'a kept file comes back': {
    from: 'keepResumeRecords',
    when: (now) => isQuiet(now) && rowsOf(now).includes('earlier') && !now.matches('closing'),
    event: () => ({ type: 'file_returned', id: 'earlier', file: fileNamed('a') }),
    check: (_, live) => expect(receiversOf('picked_again', live)).toEqual(['earlier']),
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

const isArriving = ({ context: { intake } }) => intake.arriving + intake.line.size > 0

function checkIdle(before, live) {
  const isFull = idsIn(before, /^uploading/).length >= limitOf(before)
  if (isFull || before.context.slots.isOnHold) expect(receiversOf('slot_granted', live)).toEqual([])
  expect(idsIn(before, /\.queued$/)).toEqual(expect.arrayContaining(receiversOf('slot_granted', live)))
  expect(idsIn(before, /\.needs_file$/)).toEqual(expect.arrayContaining(receiversOf('picked_again', live)))
  if (before.matches('closing')) expect(live.snapshot.status).toBe('done')

  const admitted = before.context.intake.arriving - live.snapshot.context.intake.arriving
  const prepared = receiversOf('prepare', live).length
  const isDue = isArriving(before) && before.matches('busy') && !before.matches('busy.yielding')
  expect(admitted + prepared, 'files that were admitted or prepared').toBe(isDue ? 1 : 0)
}

function checkNothingHappens(before, live) {
  expect(live.snapshot.context).toBe(before.context)
  expect([...live.emitted, ...live.sent]).toEqual([])
}

/** An answer comes before the next letter, and a letter before any other work. */
function checkStep(before, live) {
  const { pace, outbox, intake } = before.context
  if (pace.awaited?.isAsked) return checkNothingHappens(before, live)
  if (!pace.awaited && outbox.size === 0) return checkIdle(before, live)
  expect(sentBy(live)).toEqual(pace.awaited ? [[pace.awaited.id, 'catch_up']] : lettersIn(before).slice(0, 1))
  expect(live.snapshot.context.intake).toBe(intake)
}

const pacing = {
  step: {
    when: (now) => filesSoFar(now) <= MOST_FILES + 1 || now.context.createdFiles === 0,
    event: (now) => ({ type: 'step', turn: now.context.pace.turn }),
    check: checkStep,
  },
  'a step of an earlier turn': {
    when: (now) => filesSoFar(now) <= 1,
    event: (now) => ({ type: 'step', turn: now.context.pace.turn - 1 }),
    check: checkNothingHappens,
  },
  'the file catches up': {
    when: (now) => now.context.pace.awaited?.isAsked,
    event: (now) => ({ type: 'caught_up', id: now.context.pace.awaited.id }),
    check: (_, { snapshot }) => expect(snapshot.context.pace.awaited).toBeUndefined(),
  },
  'the hold ends': {
    from: 'endHold',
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
  const { awaited } = before.context.pace
  const isStillAwaited = awaited && (awaited.id !== id || (awaited.isAsked && state !== 'removed'))
  expect(live.snapshot.context.pace.awaited).toBe(isStillAwaited ? awaited : undefined)
  if (before.matches('closing')) return

  const staysAtRest = !before.context.pace.isStepping && state === 'uploading.attempt.awaiting_reply'
  expect(live.snapshot.context.pace.turn - before.context.pace.turn, 'turns begun').toBe(staysAtRest ? 0 : 1)
  const { admission, maxFiles, duplicates } = before.context.options
  const isRefused = state === 'error_validation'
  const isValid = !isRefused && state !== 'removed'
  const needsPlace = duplicates === 'replace' || rowsOf(before).length >= maxFiles
  expect(live.snapshot.context.rejections.size - before.context.rejections.size).toBe(isRefused ? 1 : 0)
  const dismissed = isRefused && (admission === 'checkFirst' || replaces) ? [id] : []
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
      return course[entry?.state]?.includes(state) && !(needsSlot && isFull) && now.context.outbox.size === 0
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
const adapter = async () => {}

export const MANY = 101

const slicing = {
  'add many': command(
    () => ({ type: 'add', files: Array.from({ length: MANY }, () => fileNamed('a')) }),
    (_, { snapshot }) => expect(snapshot.matches('busy.admitting')).toBe(true),
    (now) => filesSoFar(now) === 0,
  ),
  'the slice ends': {
    from: 'timeSlice',
    when: (now) => now.matches('busy.admitting'),
    event: () => ({ type: 'slice_ended' }),
    check(before, { snapshot }) {
      const yields = filesSoFar(before) === MANY && before.context.options.admission !== 'checkFirst'
      expect(snapshot.value).toEqual({ busy: yields ? 'yielding' : 'admitting' })
    },
  },
  'the page has painted': {
    from: 'waitForPaint',
    when: (now) => now.matches('busy.yielding'),
    event: () => ({ type: 'painted' }),
    check: (_, { snapshot }) => expect(snapshot.value).toEqual({ busy: 'admitting' }),
  },
}

const refusing = {
  'a batch is refused whole': command(
    () => ({ type: 'refuse', rejections: [{ file: fileNamed('z'), errors: [] }] }),
    (_, { snapshot }) => expect(snapshot.context.rejections.values().map(({ file }) => file.name)).toEqual(['z']),
  ),
}

const lending = {
  '#1 wants a connection': {
    when: (now) => entriesOf(now).length > 0,
    event: (now) => ({ type: 'connection_wanted', id: entriesOf(now)[0].id }),
    check(before, live) {
      const { id } = entriesOf(before)[0]
      const isAlone = idsIn(before, /^(uploading|getting_upload_params)/).join() === id
      const isOffered = isAlone && idsIn(before, /^uploading/).includes(id)
      expect(receiversOf('connection_offered', live)).toEqual(isOffered ? [id] : [])
    },
  },
}

const answer = (given) => ({
  from: 'removal',
  when: (now) => isQuiet(now) && now.context.asking.length > 0,
  event: (now) => ({ type: 'removal_answered', id: now.context.asking[0], answer: given }),
  check(before, live) {
    const agreed = before.context.asking.filter((id) => given === 'agreed' && rowsOf(before).includes(id))
    expect([receiversOf('remove', live), live.snapshot.context.asking]).toEqual([agreed, []])
    expect(live.emitted.map(({ type }) => type)).toEqual(given === 'failed' ? ['removal_failed'] : [])
  },
})

const consenting = {
  'ask to remove the first row': command(
    (now) => ({ type: 'ask_to_remove', id: rowsOf(now)[0], beforeRemove() {} }),
    (before, live) =>
      expect([receiversOf('remove', live), live.snapshot.context.asking]).toEqual([[], [rowsOf(before)[0]]]),
    (now) => rowsOf(now).length > 0 && now.context.asking.every((id) => id === rowsOf(now)[0]),
  ),
  ...Object.fromEntries(['agreed', 'declined', 'failed'].map((given) => [`the app has ${given}`, answer(given)])),
}

const lacksTransport = (now) => !now.context.options.adapter
const configure = (options, stateAfter) =>
  command(
    () => ({ type: 'configure', options }),
    (before, { snapshot }) => expect(stateAfter(before)).toContain(snapshot.matches('busy') ? 'busy' : snapshot.value),
    lacksTransport,
  )

const configuring = {
  'it is given a limit': configure({ maxFiles: 5 }, () => ['unconfigured']),
  'it is given its transport': configure({ adapter }, ({ context }) =>
    context.store ? ['busy', 'settled'] : ['opening'],
  ),
}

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
    { ...validating, ...commands },
  ],
  noTransport: [{}, reports({ 'preparing.listed': ['done', 'preparing.probing'] })],
  checkFirst: [
    { adapter, admission: 'checkFirst' },
    { ...validating, ...refusing },
  ],
  many: [{ adapter }, slicing],
  manyCheckedFirst: [{ adapter, admission: 'checkFirst' }, slicing],
  lending: [
    { adapter, concurrency: 2 },
    { ...uploading, ...lending },
  ],
  consent: [
    { adapter, autoUpload: false },
    { ...validating, ...consenting },
  ],
  full: [{ adapter, maxFiles: 1 }, validating],
  replaceOldest: [{ adapter, maxFiles: 1, overflow: 'replace' }, validating],
  rejectDuplicates: [{ adapter, duplicates: 'reject' }, validating],
  replaceDuplicates: [{ adapter, duplicates: 'replace' }, validating],
  stored: [{ adapter, storedFiles: [stored] }, storing],
  form: [{ adapter }, inForm],
  persist: [{ adapter, persist: 'model' }, persisting],
  restored: [{ adapter, persist: 'model' }, { ...persisting, ...configuring }, { isRestored: true }],
}

export const commonMoves = { ...adding, ...pacing }
