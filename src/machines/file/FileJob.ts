import type { AnyActorRef, AnyMachineSnapshot } from 'xstate'
import type { UploadParams } from '../../transports/xhr'
import { relativePathOf } from '../../utils/relativePath'
import type { Settings } from '../options'
import type { ResumeStore } from '../resumeSeam'
import type { FileMeta, FileMetaError, FileStatus, FileWithMeta } from '../types'
import type { FileEvent } from './events'
import { Transfer } from './Transfer'

/** What a file needs of the uploader that holds it. */
export interface FileHost {
  readonly settings: Settings
  readonly store: ResumeStore | undefined
  inTurn: (step: () => void) => void
  /** The weight of the valid files, bar the one that `job` is to replace. */
  bytesBesides: (job: FileJob) => number
  readonly slots: { deferGrants: () => void }
  borrowSlot: () => (() => void) | undefined
}

const jobs = new WeakMap<object, FileJob>()

export function jobOf(fileWithMeta: object): FileJob | undefined {
  return jobs.get(fileWithMeta)
}

const isoDate = (time: number): string => new Date(time || 0).toISOString()

/** The objects that stand beside one file actor: the file, its public face and its request. It decides nothing. */
export class FileJob {
  readonly id: string
  readonly host: FileHost
  readonly fileWithMeta: FileWithMeta
  actor!: AnyActorRef
  /** The file as it arrived, before any `transform`. */
  picked!: File
  /** How the file came to the dropzone. */
  arrival: 'picked' | 'no_room' | 'stored' | 'unfinished' = 'picked'
  /** The last status that the app was told. */
  reported: FileStatus | undefined
  /** A status that the latest transition entered and left at once, and that the app has yet to hear of. */
  passedThrough: FileStatus | undefined
  /** The listed file whose place this one takes once it has proved valid, and the same link from the other side. */
  replaces: FileJob | undefined
  successor: FileJob | undefined
  /** The app is not told `removed`, on which it might delete from its server a file that it still wants. */
  leavesQuietly = false
  params: UploadParams | undefined
  /** Attempts after the first, automatic or asked for. */
  retries = 0
  /** The object URL to revoke. `meta.previewUrl` will not do, since apps overwrite it. */
  objectUrl: string | undefined
  #transfer: Transfer | undefined
  #listeners: Set<() => void> | undefined

  constructor(id: string, file: File, host: FileHost) {
    this.id = id
    this.host = host
    this.fileWithMeta = {
      file,
      meta: { id, percent: 0, uploadedDate: isoDate(Date.now()) } as FileMeta,
      cancel: () => this.send({ type: 'cancel' }),
      restart: () => this.send({ type: 'restart' }),
      remove: () => this.send({ type: 'remove' }),
      pause: () => this.send({ type: 'pause' }),
      resume: () => this.send({ type: 'resume' }),
    }
    this.pick(file)
    jobs.set(this.fileWithMeta, this)
  }

  get meta(): FileMeta {
    return this.fileWithMeta.meta
  }

  get transfer(): Transfer {
    return (this.#transfer ??= new Transfer(this))
  }

  pick(file: File): void {
    const relativePath = relativePathOf(file)
    this.picked = file
    this.useFile(file)
    this.meta.lastModifiedDate = isoDate(file.lastModified)
    if (relativePath) this.meta.relativePath = relativePath
  }

  useFile(file: File): void {
    const { meta } = this
    this.fileWithMeta.file = file
    meta.name = file.name ?? meta.name ?? 'blob'
    meta.type = file.type
    meta.size = file.size
  }

  /** Takes in the `meta` that a callback returned. Only the machine sets the status. */
  mergeMeta(result: unknown): void {
    const extra = (result as { meta?: object } | undefined)?.meta
    if (extra) Object.assign(this.meta, extra, { status: this.reported })
  }

  setError(error: FileMetaError | undefined): void {
    if (error || this.meta.error) this.meta.error = error
  }

  /** Drops what the file holds in the browser. The server is not told. */
  release(): void {
    if (this.objectUrl) URL.revokeObjectURL(this.objectUrl)
    this.objectUrl = undefined
  }

  discardUpload(): void {
    this.#transfer?.discard()
  }

  /** Sends the event in its turn, unless by then it is no longer wanted. */
  send(event: FileEvent, isWanted?: () => boolean): void {
    if (/^(cancel|remove|pause)$/.test(event.type)) this.host.slots.deferGrants()
    this.host.inTurn(() => (!isWanted || isWanted()) && this.sendNow(event))
  }

  /** For callers whose turn it already is. */
  sendNow(event: FileEvent): void {
    if (this.getSnapshot().status === 'active') this.actor.send(event)
  }

  getSnapshot(): AnyMachineSnapshot {
    return this.actor.getSnapshot()
  }

  is(tag: string): boolean {
    return this.getSnapshot().hasTag(tag)
  }

  /** The actor's snapshots as views should hear of them: after the callbacks, and with progress thinned out. */
  subscribe({ next }: { next: () => void }): { unsubscribe: () => void } {
    const listeners = (this.#listeners ??= new Set())
    listeners.add(next)
    return { unsubscribe: () => listeners.delete(next) }
  }

  notify(): void {
    this.#listeners?.forEach((listener) => listener())
  }
}
