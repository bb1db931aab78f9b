import fc from 'fast-check'
import { isBusy, MAX_SIZE, Sandbox, STALL_TIME } from './Sandbox'

const MOST_FILES = 50
/** Enough for the dropzone to treat the list as a long one. */
const LONG_LIST = 150
const pick = (things, index) => things[index % things.length]

const options = {
  maxFiles: fc.constantFrom(1, 2, 5, MOST_FILES),
  concurrency: fc.integer({ min: 1, max: 4 }),
  duplicates: fc.constantFrom('allow', 'reject', 'replace'),
  overflow: fc.constantFrom('reject', 'replace', 'replace-when-done'),
  maxTotalBytes: fc.constantFrom(Infinity, Infinity, 4 * MAX_SIZE),
  maxRetries: fc.nat(2),
  stallTimeout: fc.constantFrom(0, STALL_TIME),
  autoUpload: fc.boolean(),
  resumable: fc.boolean(),
  validates: fc.boolean(),
  edits: fc.constantFrom(false, false, true),
  processes: fc.constantFrom(false, false, true),
}

/** Mostly without the options that make each file wait for the one before it. */
const longListOptions = {
  ...options,
  maxFiles: fc.constantFrom(LONG_LIST + 5, 2 * LONG_LIST),
  duplicates: fc.constant('allow'),
  maxTotalBytes: fc.constantFrom(Infinity, Infinity, Infinity, 120 * MAX_SIZE),
  validates: fc.constantFrom(false, false, false, true),
  edits: fc.constantFrom(false, false, false, true),
  firstBatch: fc.constant(LONG_LIST),
}

const mostFilesOf = (box) => MOST_FILES + (box.options.firstBatch ?? 0)

/** Few names, so that duplicates are common. Two in forty are refused for their type or size. */
function add(box, seed, count) {
  const create = (_, offset) => {
    const number = (seed + offset * 7) % 40
    return box.createFile(`${number}.${number === 0 ? 'exe' : 'txt'}`, number === 1 ? MAX_SIZE + 1 : MAX_SIZE)
  }
  box.uploader.addFiles(Array.from({ length: Math.min(count, mostFilesOf(box) - box.added) }, create))
}

/** Mostly aimed at a live file, but also at one that is gone, and inside a callback at that callback's own. */
const command = (name) => (box, index, own) => {
  const file = (index % 2 === 0 && own) || pick(index % 10 === 9 ? [...box.heard.keys()] : box.files, index)
  const goesStraightToActor = index % 3 === 0 && file?.actorRef.getSnapshot().status === 'active'
  if (goesStraightToActor) file.actorRef.send({ type: name })
  else file?.[name]()
}
const onRequest = (act) => (box, index) => box.openRequests.length > 0 && act(pick(box.openRequests, index), box, index)
const inPhase = (box, phase) => box.files.filter(({ meta }) => meta.phase === phase)
const onFile = (find, act) => (box, index) => find(box).length > 0 && act(box, pick(find(box), index), index)

const commands = {
  addOne: (box, index) => add(box, index % 6, 1),
  addMany: (box, index) => add(box, index, 2 + (index % 24)),
  ...Object.fromEntries(['cancel', 'restart', 'remove', 'pause', 'resume'].map((name) => [name, command(name)])),
  ...Object.fromEntries(
    ['upload', 'cancelAll', 'retryAll', 'clear'].map((name) => [name, (box) => box.uploader[name]()]),
  ),
}

const inEditor = (box) => box.files.filter(({ file }) => box.edits.has(file))

const outcomes = {
  edited: onFile(inEditor, (box, file, index) =>
    box.answerEdit(file, pick(['edit_applied', 'edit_skipped', 'edit_cancelled'], index)),
  ),
  allEdited: (box) => inEditor(box).forEach((file) => box.edits.has(file.file) && box.answerEdit(file, 'edit_skipped')),
  validated: onFile(
    (box) => [...box.validations.keys()],
    (box, file, index) => box.answerValidation(file, index % 5 > 0),
  ),
  allValidated: (box) => [...box.validations.keys()].forEach((file) => box.answerValidation(file, true)),
  processed: onFile(
    (box) => [...box.processes.keys()],
    (box, file, index) => box.answerProcess(file, index % 5 > 0),
  ),
  succeeds: onRequest((request) => request.succeed()),
  fails: onRequest((request, box, index) => box.fail(request, pick([undefined, 400, 503], index))),
  progresses: onRequest((request, _, index) => request.progress(pick([10, 60, 100], index))),
  borrows: onRequest((request, box) => box.borrow(request)),
  givesBack: onRequest((request, box) => box.loans.get(request)?.pop()?.()),
  stalls: onFile(
    (box) => inPhase(box, 'sending'),
    (box, file) => box.stall(file),
  ),
  retryIsDue: onFile(
    (box) => inPhase(box, 'retry_wait'),
    (box, file) => box.endRetryWait(file),
  ),
  networkChanges: ({ world }) => world.setOnline(!world.isOnline),
  networkIsTried: (box) => box.probeNetwork(),
  /** An adapter that does not know that it has been stopped. */
  staleRequestSpeaks(box, index) {
    const request = pick(
      box.adapter.requests.filter(({ state }) => state === 'aborted'),
      index,
    )
    request?.progress(50)
    for (const giveBack of box.loans.get(request) ?? []) giveBack()
  },
}

const callbacks = `preparing rejected_max_files error_validation ready started restarted getting_upload_params uploading
  headers_received done aborted error_upload exception_upload removed onAllComplete subscriber`.split(/\s+/)

const step = (things, more) =>
  fc.record({ name: fc.constantFrom(...Object.keys(things)), index: fc.nat(99), sameTick: fc.boolean(), ...more })
const steps = fc.array(
  fc.oneof(step(commands), step(commands, { inside: fc.constantFrom(...callbacks) }), step(outcomes), step(outcomes)),
  { maxLength: 120, size: 'max' },
)

/** Gives every wait its happy ending, and expects the uploader to settle. */
async function finish(box) {
  let result
  void box.uploader.upload().then((settled) => (result = settled))
  box.world.setOnline(true)
  await box.rest()
  for (let rounds = 0; box.files.some(isBusy); rounds++) {
    if (rounds > 4 * mostFilesOf(box)) throw new Error('Broken: a settled state can be reached')
    outcomes.allEdited(box)
    outcomes.allValidated(box)
    for (const request of box.openRequests) request.succeed()
    for (const file of Array.from(box.processes.keys())) box.answerProcess(file, true)
    for (const file of inPhase(box, 'retry_wait')) box.endRetryWait(file)
    for (const file of inPhase(box, 'paused')) file.resume()
    await box.rest()
  }
  const done = box.files.filter(({ meta }) => meta.status === 'done')
  if (result?.successful.length !== done.length) throw new Error('Broken: `upload()` resolves with the uploaded files')
}

async function play(settings, script) {
  const box = new Sandbox(settings)
  const armed = []
  box.onCallback = (callback, file) => {
    // Commands from callbacks are saved for when the list has become long.
    if (settings.firstBatch && box.heard.size < 0.75 * LONG_LIST) return
    const position = armed.findIndex(({ inside }) => inside === callback)
    const [due] = position < 0 ? [] : armed.splice(position, 1)
    if (due) commands[due.name](box, due.index, file)
  }
  try {
    // The script begins while this batch is still arriving.
    if (settings.firstBatch) add(box, 2, settings.firstBatch)
    for (const { name, index, inside, sameTick } of script) {
      if (inside) armed.push({ name, index, inside })
      else (commands[name] ?? outcomes[name])(box, index)
      if (!sameTick) await box.rest()
    }
    await box.rest()
    armed.length = 0
    await finish(box)
    await box.destroy()
  } finally {
    box.world.restore()
  }
}

const playWith = (anyOptions) => (parameters) =>
  fc.assert(fc.asyncProperty(fc.record(anyOptions), steps, play), parameters)

export const playRandomRuns = playWith(options)
export const playLongListRuns = playWith(longListOptions)
