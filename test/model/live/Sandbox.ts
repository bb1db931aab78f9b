import { setImmediate as nextTask } from 'node:timers/promises'
import { createUploader, dropzoneMachine, fileMachine, UploadError } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { stateOf } from '../../../src/files/states'
import { isAllowedAfter } from '../rules'
import { FakeWorld } from './FakeWorld'

export const STALL_TIME = 100_000
const LONGEST_FRAME = 100
export const MAX_SIZE = 10

const isIn =
  (...statuses) =>
  ({ meta }) =>
    statuses.includes(meta.status)
export const isBusy = isIn('preparing', 'getting_upload_params', 'uploading', 'headers_received')
const isGone = isIn('removed', 'rejected_file_type', 'rejected_max_files')

/** A live uploader on a fake adapter and clock. It holds what it sees from outside against the invariants. */
export class Sandbox {
  world = new FakeWorld()
  /** Every file that the app has heard of, with its last status. */
  heard = new Map()
  /** The files that wait for a slot, longest first. */
  line = []
  validations = new Map()
  /** The `send` of each file that waits in the editor, by its `File`. */
  edits = new Map()
  /** The promise's two ends for each file that waits for `process`. */
  processes = new Map()
  /** Connections that each request has borrowed. */
  loans = new Map()
  added = 0
  /** Called inside the uploader's callbacks, with the status or the callback's name. */
  onCallback = () => {}
  #broken = []
  #unfit = new WeakSet()
  #edited = new WeakSet()
  /** Files that the server has, and that `process` has yet to pass. */
  #unprocessed = new WeakSet()

  constructor({ resumable, validates, edits, processes, firstBatch, ...options }) {
    this.options = { ...options, firstBatch }
    this.adapter = createFakeAdapter({ resumable })
    const send = (file, context) => {
      const settled = this.adapter(file, context)
      this.#checkRequests()
      this.#must(!this.#unfit.has(file), 'a refused file is never sent')
      this.#must(!edits || this.#edited.has(file), 'no file is sent before it has left the editor')
      this.#must(!this.#unprocessed.has(file), 'no bytes are sent again while `process` is left to do')
      return settled
    }
    this.uploader = createUploader({
      accept: '.txt',
      maxSizeBytes: MAX_SIZE,
      retryDelay: 20_000,
      ...options,
      adapter: Object.assign(send, resumable && { discard: this.adapter.discard }),
      editor: edits ? { takes: () => true, open: (request) => this.#edit(request) } : undefined,
      validate: validates ? (file, { signal }) => this.#validate(file, signal) : undefined,
      process: processes ? (file, { signal }) => this.#process(file, signal) : undefined,
      onChangeStatus: (file, status, all) => this.#hear(file, status, all),
      onAllComplete: () => this.onCallback('onAllComplete'),
    })
    this.uploader.subscribe(() => this.onCallback('subscriber'))
  }

  get files() {
    return [...this.heard.keys()].filter((file) => !isGone(file))
  }

  get openRequests() {
    return this.adapter.requests.filter(({ state }) => state === 'open')
  }

  requestOf({ file }) {
    return this.openRequests.find((request) => request.file === file)
  }

  /** Whether the server holds an unfinished upload of the file. */
  hasCheckpoint({ file }) {
    const { requests, discarded } = this.adapter
    const created = requests.findLastIndex((request) => request.file === file && !request.context.checkpoint)
    const isFinished = requests.findLast((request) => request.file === file)?.state === 'succeeded'
    return (
      'discard' in this.adapter &&
      created >= 0 &&
      !isFinished &&
      !discarded.some(({ request }) => request === created + 1)
    )
  }

  /** Not a real `File`, whose reads would take a varying number of tasks. */
  createFile(name = `${this.added}.txt`, size = MAX_SIZE) {
    const slice = () => ({ arrayBuffer: async () => {} })
    const file = { name, size, type: '', lastModified: 1, slice }
    this.added++
    if (!name.endsWith('.txt') || size > MAX_SIZE) this.#unfit.add(file)
    return file
  }

  answerValidation(file, passes) {
    if (!passes) this.#unfit.add(file.file)
    this.validations.get(file)(!passes)
    this.validations.delete(file)
  }

  /** An applied edit keeps the same `File`, by which the sandbox knows a file's requests. */
  answerEdit({ file }, type) {
    if (type !== 'edit_cancelled') this.#edited.add(file)
    this.edits.get(file)({ type, file })
  }

  answerProcess(file, passes) {
    if (passes) this.#unprocessed.delete(file.file)
    this.processes.get(file)[passes ? 'resolve' : 'reject']()
    this.processes.delete(file)
  }

  isUnprocessed({ file }) {
    return this.#unprocessed.has(file)
  }

  fail(request, status) {
    request.fail(new UploadError(status ? 'http' : 'network', 'Failed', { status }))
  }

  borrow(request) {
    const giveBack = request.context.borrowConnection()
    if (giveBack) this.loans.set(request, [...(this.loans.get(request) ?? []), giveBack])
    this.#checkRequests()
  }

  /** The others show signs of life, and this one does not. */
  stall(file) {
    const timers = this.world.timersOf((delay) => delay === STALL_TIME)
    for (const other of this.files) if (other !== file) this.requestOf(other)?.progress(other.meta.percent)
    this.world.runTimers(timers)
  }

  /** The clock stands at 0, so a file's due time is its timer's delay. */
  endRetryWait({ meta }) {
    this.world.runTimers(this.world.timersOf((delay) => delay === meta.retryAt).slice(0, 1))
  }

  probeNetwork() {
    this.world.runTimers(this.world.timersOf((delay) => delay === fileMachine.implementations.delays.offlineProbe))
  }

  /** Lets promises and frames run out, then throws if an invariant has been broken. */
  async rest() {
    await this.#runOut()
    this.#checkAtRest()
    this.#checkActors()
    this.#throwIfBroken()
  }

  async destroy() {
    this.onCallback = () => {}
    this.uploader.destroy()
    await this.#runOut()
    const { timers, listeners } = this.world
    const left =
      this.openRequests.length +
      this.validations.size +
      this.edits.size +
      this.processes.size +
      listeners.online.size +
      listeners.offline.size
    this.#must(left + timers.size === 0, 'nothing outlives the uploader')
    this.#throwIfBroken()
  }

  /** A subscriber that a frame calls may give commands, which leave promises of their own. */
  async #runOut() {
    await nextTask()
    const frames = this.world.timersOf((delay) => delay <= LONGEST_FRAME)
    this.world.runTimers(frames)
    if (frames.length > 0) await this.#runOut()
  }

  /** Until it is stored, a file shows beside the one that it is to replace. */
  get #mostRows() {
    return this.options.maxFiles * (this.options.overflow === 'replace-when-done' ? 2 : 1)
  }

  #must(holds, invariant) {
    if (!holds) this.#broken.push(invariant)
  }

  #throwIfBroken() {
    if (this.#broken.length > 0) throw new Error(`Broken: ${this.#broken[0]}`)
    if (this.world.reported.length > 0) throw this.world.reported[0]
  }

  #validate(file, signal) {
    signal.addEventListener('abort', () => this.validations.delete(file))
    return new Promise((resolve) => this.validations.set(file, resolve))
  }

  #process(file, signal) {
    this.#unprocessed.add(file.file)
    signal.addEventListener('abort', () => this.processes.delete(file))
    return new Promise((resolve, reject) => this.processes.set(file, { resolve, reject }))
  }

  #edit({ input: { file }, send }) {
    this.#must(!this.#edited.has(file), 'a file is edited once')
    this.edits.set(file, send)
    return () => this.edits.delete(file)
  }

  #hear(file, status, all) {
    const previous = this.heard.get(file)
    this.heard.set(file, status)
    this.#must(previous !== 'removed', 'nothing follows `removed`')
    this.#must(previous !== status, 'no status is reported twice in a row')
    this.#must(isAllowedAfter(previous, status), `\`${status}\` never follows \`${previous}\``)
    this.#must(all.length <= this.#mostRows, 'maxFiles is never exceeded')
    this.#must(status !== 'done' || !this.#unprocessed.has(file.file), 'no file is done before `process` has passed it')
    if (/^(rejected_|error_file_size|error_validation)/.test(status)) this.#unfit.add(file.file)
    this.onCallback(status, file)
  }

  #connections() {
    return this.openRequests.reduce((sum, request) => sum + 1 + (this.loans.get(request)?.length ?? 0), 0)
  }

  #checkRequests() {
    const open = this.openRequests
    this.#must(this.#connections() <= this.options.concurrency, 'concurrency is never exceeded')
    this.#must(new Set(open.map(({ file }) => file)).size === open.length, 'a file has at most one live request')
  }

  #checkAtRest() {
    const { files, uploader, options } = this
    const listed = uploader.getFiles()
    const inPhase = (...phases) => files.filter(({ meta }) => phases.includes(meta.phase))
    const sending = inPhase('sending', 'awaiting_reply')
    const waiting = inPhase('queued')
    this.line = [...new Set([...this.line, ...waiting])].filter((file) => waiting.includes(file))

    this.#checkRequests()
    this.#must(listed.length <= this.#mostRows, 'maxFiles is never exceeded')
    this.#must(!listed.some(isGone), 'a rejected or removed file has no row')
    // One that is to replace another gets its row when it has proved valid.
    this.#must(
      files.every((file) => listed.includes(file) || file.meta.status === 'preparing'),
      'no file is lost',
    )
    const isMatched = sending.length === this.openRequests.length && sending.every((file) => this.requestOf(file))
    this.#must(isMatched, 'the live requests are those of the files that are being sent')
    const processing = inPhase('processing')
    const isProcessed =
      processing.length === this.processes.size && processing.every((file) => this.processes.has(file))
    this.#must(isProcessed, '`process` runs for the files that are in `processing`, and no others')
    const stored = listed.filter(({ meta }) => meta.status === 'done')
    this.#must(stored.length <= options.maxFiles, 'no more than maxFiles are stored')
    const editing = inPhase('editing')
    const isInEditor = editing.length === this.edits.size && editing.every(({ file }) => this.edits.has(file))
    this.#must(isInEditor, 'the editor holds the files that are in `editing`, and no others')
    this.#must(editing.length === 0 || inPhase('listed').length === 0, 'no file waits for the edit of another')
    const slotsInUse = this.#connections() + inPhase('offline').length
    this.#must(waiting.length === 0 || slotsInUse === options.concurrency, 'no slot is free while a file waits')
    const state = files.some(isBusy) ? 'busy' : files.length > 0 ? 'settled' : 'empty'
    this.#must(uploader.getSnapshot().state === state, `the uploader says that it is ${state}`)
  }

  #checkActors() {
    const { machine, context } = this.uploader.actorRef.getSnapshot()
    this.#must(machine === dropzoneMachine, 'the dropzone runs the shipped machine')
    for (const { actorRef, meta } of this.files) {
      const file = actorRef.getSnapshot()
      this.#must(file.machine === fileMachine, 'each file runs the shipped machine')
      this.#must(file.matches(meta.status), '`meta` shows the status of its actor')
      this.#must(
        context.list.entries.get(meta.id)?.state === stateOf(file.value),
        'the dropzone knows where each file is',
      )
    }
    const rows = this.uploader.getFiles()
    const count = (...statuses) => rows.filter(isIn(...statuses)).length
    const { done, cancelled, remaining, failed } = context.counts
    this.#must(
      done === count('done') &&
        cancelled === count('aborted') &&
        remaining === count('ready') + rows.filter(isBusy).length &&
        failed === rows.length - done - cancelled - remaining,
      '`counts` agrees with the rows',
    )
  }
}
