import { createActor, type Actor } from 'xstate'
import { callApp } from '../utils/callApp'
import type { FileError } from '../utils/rules'
import { beside } from './beside'
import { Dropzone } from './dropzone/Dropzone'
import { Intake } from './dropzone/Intake'
import { count, type DropzoneEvent } from './dropzone/setup'
import type { Counts } from './dropzone/Totals'
import { dropzoneMachine } from './dropzoneMachine'
import type { FileJob } from './file/FileJob'
import { Inspection } from './inspection'
import { check, checkFiles, type Settings } from './options'
import { Publisher } from './Publisher'
import { StoredFiles } from './StoredFiles'
import { Turns } from './Turns'
import type { FileStatus, FileWithMeta, OverallProgress, UploadResult } from './types'

/** Past this, a tab would run out of memory or patience. */
const MOST_FILES = 200_000

export interface EngineSnapshot {
  state: 'empty' | 'busy' | 'settled'
  progress: OverallProgress
  counts: Counts
  /** Grows with every change to the list's members or order. */
  listVersion: number
  /** Some row asks for its file to be added again. */
  awaitsFile: boolean
}

/** How a view hears of events, next to the app's own callbacks. */
export interface EngineWatcher {
  /** Files are about to be added. */
  onBatch?: () => void
  onStatus?: (job: FileJob, status: FileStatus) => void
  /** After every transition of a file, progress included. */
  onTransition?: (job: FileJob) => void
  onAllComplete?: () => void
}

/** Runs the two machines. The component, the hooks and `createUploader` are all views of this. */
export class Engine {
  settings: Settings
  readonly watchers = new Set<EngineWatcher>()
  readonly intake: Intake = new Intake(
    (file, batch) => this.#send({ type: 'file_offered', name: file.name, size: file.size, [beside]: { file, batch } }),
    () => this.inTurn(() => {}),
  )
  readonly zone: Dropzone = new Dropzone(this)
  readonly actor: Actor<typeof dropzoneMachine>
  readonly #turns = new Turns(() => this.#catchUp())
  readonly #stored = new StoredFiles(this.zone, (event) => this.#send(event))
  readonly #publisher: Publisher<EngineSnapshot>
  #inspection: Inspection | undefined
  #awaitingResult: ((result: UploadResult) => void)[] = []

  /** Has no effect outside itself until `start`, so React may make one and throw it away. */
  constructor(settings: Settings) {
    this.settings = settings
    this.actor = createActor(dropzoneMachine, {
      id: 'dropzone',
      input: { [beside]: this.zone },
      clock: {
        setTimeout: (run, ms) => setTimeout(() => this.inTurn(run), ms),
        clearTimeout: (id) => clearTimeout(id),
      },
    })
    this.#publisher = new Publisher(this.read, () => this.inTurn(() => {}))
  }

  configure(settings: Settings): void {
    const keepsKey = settings.persist === this.settings.persist
    callApp(() => check(keepsKey, 'persist', 'is read once: give the component a `key` that changes with it'))
    this.settings = settings
  }

  /** Starts the machine if need be, and applies those settings that are not simply read at their next use. */
  start(): void {
    this.inTurn(() => {
      if (!this.isAlive) return
      if (!this.settings.inspect) this.#inspection = void this.#inspection?.stop()
      else if (!this.#inspection) {
        this.#inspection = new Inspection(this.actor, () => this.settings.inspect)
        this.zone.roster.all.forEach((job) => this.onSpawn(job))
      }
      this.actor.start()
      this.#stored.follow(this.settings.storedFiles)
      // `concurrency` may have grown.
      if (this.zone.slots.waiting.size > 0) this.#send({ type: 'files_changed' })
    })
  }

  /** Why a batch of this size is refused whole, if it is. */
  overload(size: number): FileError | undefined {
    return size + this.intake.arriving + this.zone.roster.all.size > MOST_FILES
      ? { code: 'too-many-files', message: 'Too many files: the list holds 200,000 at most' }
      : undefined
  }

  readonly addFiles = (given: ArrayLike<File> | Iterable<File>): void => {
    const files = given instanceof Blob ? [given as unknown as File] : Array.from(given)
    const overload = this.overload(files.length)
    if (overload) throw new RangeError(overload.message)
    checkFiles(files, 'addFiles')
    check(this.isAlive, 'addFiles', 'was called after the uploader was unmounted or destroyed')
    this.start()
    this.inTurn(() => {
      if (files.length === 0 || !this.isAlive) return
      for (const watcher of this.watchers) watcher.onBatch?.()
      this.intake.add(files)
      this.#send({ type: 'files_changed' })
    })
  }

  readonly upload = (): Promise<UploadResult> =>
    new Promise((resolve) => this.#command('upload', () => this.#awaitingResult.push(resolve)))

  readonly cancelAll = (): void => this.#command('cancel_all')
  readonly retryAll = (): void => this.#command('retry_all')
  readonly clear = (): void => this.#command('clear')
  readonly destroy = (): void => this.#command('destroy')
  /** The same array until the list changes. Apps get a copy, which is theirs to sort or cut. */
  readonly files = (): FileWithMeta[] => this.zone.roster.files()
  readonly getFiles = (): FileWithMeta[] => this.files().slice()
  readonly getSnapshot = (): EngineSnapshot => this.#publisher.snapshot

  readonly subscribe = (
    listener: ((snapshot: EngineSnapshot) => void) | { next?: (snapshot: EngineSnapshot) => void },
  ): { unsubscribe: () => void } =>
    this.#publisher.subscribe(typeof listener === 'function' ? listener : (snapshot) => listener.next?.(snapshot))

  filesTagged(...tags: string[]): FileWithMeta[] {
    return [...this.zone.roster.listed].filter((job) => tags.some((tag) => job.is(tag))).map((job) => job.fileWithMeta)
  }

  removeWhere(shouldGo: (job: FileJob) => boolean): void {
    this.inTurn(() => this.zone.removeAll([...this.zone.roster.all].filter(shouldGo)))
  }

  /** Back to the stored files alone, as when a form is reset. Files that the form has posted leave quietly. */
  reset(posted: readonly FileWithMeta[]): void {
    const quiet = new Set(posted)
    this.inTurn(() => this.intake.dropBacklog())
    this.removeWhere((job) => {
      if (job.arrival === 'stored') return false
      job.leavesQuietly = quiet.has(job.fileWithMeta)
      return true
    })
    this.inTurn(() => this.#stored.bringBack(this.settings.storedFiles))
  }

  move(job: FileJob, index: number): void {
    this.inTurn(() => {
      this.zone.roster.move(job, index)
      this.#publisher.note()
    })
  }

  inTurn(step: () => void): void {
    this.#turns.take(step)
  }

  onSpawn(job: FileJob): void {
    this.#inspection?.addFile(job)
  }

  onStatus(job: FileJob, status: FileStatus): void {
    if (job.leavesQuietly) return
    job.mergeMeta(callApp(() => this.settings.onChangeStatus?.(job.fileWithMeta, status, this.zone.roster.files(true))))
    for (const watcher of this.watchers) callApp(() => watcher.onStatus?.(job, status))
  }

  onChange(job?: FileJob, isOnlyProgress?: boolean): void {
    this.#publisher.note(job, isOnlyProgress)
    if (job) for (const watcher of this.watchers) callApp(() => watcher.onTransition?.(job))
  }

  onAllComplete(): void {
    this.inTurn(() => {
      for (const watcher of [this.settings, ...this.watchers]) callApp(() => watcher.onAllComplete?.())
    })
  }

  get isAlive(): boolean {
    return this.actor.getSnapshot().status === 'active'
  }

  #send(event: DropzoneEvent): void {
    if (this.isAlive) this.actor.send(event)
  }

  #command(type: 'upload' | 'cancel_all' | 'retry_all' | 'clear' | 'destroy', andThen?: () => void): void {
    this.start()
    this.inTurn(() => {
      this.#send({ type })
      andThen?.()
      this.#publisher.note()
    })
  }

  /** Runs when no command waits, so a batch of changes costs the dropzone one event and the views one notice. */
  #catchUp(): boolean {
    const { context, value } = this.actor.getSnapshot()
    if (this.isAlive) {
      if (value !== 'opening' && this.intake.step(this.settings.headless)) return true
      if (Object.entries(count(this.zone)).some(([name, now]) => context[name as 'listed'] !== now)) {
        this.#send({ type: 'files_changed' })
        this.#publisher.note()
        return true
      }
    }
    this.zone.roster.seal()
    this.#publisher.flush()
    if (this.#awaitingResult.length > 0 && typeof value === 'string' && value !== 'opening') {
      const result = { successful: this.filesTagged('succeeded'), failed: this.filesTagged('stopped', 'refused') }
      for (const resolve of this.#awaitingResult.splice(0)) resolve(result)
    }
    return false
  }

  /** The state as of now, where `getSnapshot` gives the one that was last published. */
  readonly read = (): EngineSnapshot => {
    const { roster, totals, slots } = this.zone
    return {
      state: this.actor.getSnapshot().matches('busy') ? 'busy' : roster.listed.size > 0 ? 'settled' : 'empty',
      progress: totals.progress(slots.taken.size > 0),
      counts: { ...totals.counts },
      listVersion: roster.version,
      awaitsFile: roster.awaitsFile,
    }
  }
}
