import { createActor, type AnyActorRef, type AnyMachineSnapshot, type StateValue } from 'xstate'
import { beside } from '../beside'
import { FileJob, type FileHost } from '../file/FileJob'
import { fileMachine } from '../fileMachine'
import type { Settings } from '../options'
import type { ResumeStore } from '../resumeSeam'
import type { FilePhase, FileStatus } from '../types'
import type { Intake } from './Intake'
import { Roster } from './Roster'
import { Slots } from './Slots'
import { Totals } from './Totals'

/** What the dropzone's bookkeeping needs of the engine around it. */
export interface DropzoneOwner {
  settings: Settings
  intake: Intake
  inTurn: (step: () => void) => void
  onSpawn: (job: FileJob) => void
  onStatus: (job: FileJob, status: FileStatus) => void
  /** `job` is missing when only the slots changed. */
  onChange: (job?: FileJob, isOnlyProgress?: boolean) => void
  onAllComplete: () => void
}

function leafOf(value: StateValue): string {
  return typeof value === 'string' ? value : leafOf(Object.values(value)[0]!)
}

/** The objects that stand beside the dropzone actor. They mirror the file actors' snapshots, and decide nothing. */
export class Dropzone implements FileHost {
  readonly roster = new Roster()
  readonly slots = new Slots()
  readonly totals = new Totals()
  readonly owner: DropzoneOwner
  store: ResumeStore | undefined
  /** Ids must differ between tabs too, since they name resume records. */
  readonly #idPrefix = Math.random().toString(36).slice(2, 10)
  #created = 0

  constructor(owner: DropzoneOwner) {
    this.owner = owner
  }

  inTurn(step: () => void): void {
    this.owner.inTurn(step)
  }

  get settings(): Settings {
    return this.owner.settings
  }

  bytesBesides(job: FileJob): number {
    return this.totals.weight - this.totals.weightOf(job) - this.totals.weightOf(job.replaces)
  }

  borrowSlot(): (() => void) | undefined {
    const { taken, waiting } = this.slots
    if (waiting.size > 0 || taken.size + 1 > this.settings.concurrency) return undefined
    const token = {}
    taken.add(token)
    return () => {
      taken.delete(token)
      this.inTurn(() => this.owner.onChange(undefined, true))
    }
  }

  createJob(file: File, id = `${this.#idPrefix}-${this.#created++}`): FileJob {
    return new FileJob(id, file, this)
  }

  spawn(job: FileJob, parent: AnyActorRef, startWhenReady?: boolean): void {
    // One id for all: XState keeps a cache entry for ever for each distinct `xstate.done.actor.<id>` event.
    job.actor = createActor(fileMachine, { id: 'file', parent, input: { startWhenReady, [beside]: job } })
    job.actor.subscribe((snapshot) => this.#follow(job, snapshot))
    this.owner.onSpawn(job)
    job.actor.start()
  }

  /** Unlists them all first, so that the callbacks share one `allFiles` and do not each cost a new one. */
  removeAll(jobs: FileJob[]): void {
    for (const job of jobs) this.roster.unlist(job)
    // Last first: a file that waits to replace another would otherwise be listed on the way out.
    for (const job of jobs) if (job.replaces) job.sendNow({ type: 'remove' })
    for (const job of jobs) job.sendNow({ type: 'remove' })
  }

  #follow(job: FileJob, { value, context, status: life }: AnyMachineSnapshot): void {
    const { meta, reported, passedThrough } = job
    const status = (typeof value === 'string' ? value : Object.keys(value)[0]) as FileStatus
    const phase = typeof value === 'string' ? undefined : (leafOf(value) as FilePhase)
    const isSameStep = status === reported && phase === meta.phase
    meta.percent = context.percent
    meta.phase = phase

    if (life !== 'active') this.#leave(job)
    else if (!reported) this.#enter(job)
    this.slots.follow(job)
    this.totals.follow(job)
    this.roster.followNeedForFile(job)
    if (phase === 'listed' && !isSameStep) this.owner.intake.prepareLater(job)
    if (this.store && job.is('inFlight')) job.transfer.record()

    if (status !== reported && life === 'active' && !job.is('preparing')) {
      if (!job.is('refused')) this.#takePlace(job)
      else if (job.replaces ?? this.settings.headless) this.inTurn(() => job.sendNow({ type: 'remove' }))
    }

    job.passedThrough = undefined
    if (passedThrough) this.#report(job, passedThrough)
    // A stored or unfinished file did not get here by any change that the app could have seen begin.
    if (!reported && (job.arrival === 'stored' || job.arrival === 'unfinished')) meta.status = job.reported = status
    if (status !== job.reported) this.#report(job, status)
    this.owner.onChange(job, isSameStep)
  }

  #report(job: FileJob, status: FileStatus): void {
    job.meta.status = job.reported = status
    this.owner.onStatus(job, status)
  }

  #enter(job: FileJob): void {
    const { replaces } = job
    this.roster.all.add(job)
    if (!replaces) return this.roster.list(job)
    const rival = replaces.successor
    replaces.successor = job
    if (!rival) return
    // One that only needs room can take another's place. Otherwise the latest pick wins, whichever is validated first.
    const other = this.#onlyNeedsRoom(rival) ? this.roster.nextToReplace() : undefined
    if (!other || other.successor) return rival.sendNow({ type: 'remove' })
    rival.replaces = other
    other.successor = rival
  }

  #onlyNeedsRoom(job: FileJob): boolean {
    return this.settings.duplicates !== 'replace' || this.roster.duplicateOf(job.picked) !== job.replaces
  }

  /** For a file that has proved valid. The one that it was to replace stays, if room has come free meanwhile. */
  #takePlace(job: FileJob): void {
    const { replaces } = job
    if (!replaces) return
    const { maxFiles, maxTotalBytes } = this.settings
    const hasRoom = this.roster.listed.size + 1 <= maxFiles && this.totals.weight <= maxTotalBytes
    if (!hasRoom || !this.#onlyNeedsRoom(job)) return replaces.sendNow({ type: 'remove' })
    job.replaces = replaces.successor = undefined
    this.roster.list(job)
  }

  #leave(job: FileJob): void {
    const { replaces, successor } = job
    this.roster.all.delete(job)
    this.roster.unlist(job)
    if (replaces?.successor === job) replaces.successor = undefined
    job.replaces = job.successor = undefined
    if (successor) {
      successor.replaces = undefined
      this.roster.list(successor)
    }
  }
}
