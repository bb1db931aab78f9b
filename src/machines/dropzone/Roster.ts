import { identityOf, relativePathOf } from '../../utils/relativePath'
import type { FileJob } from '../file/FileJob'
import type { FileWithMeta } from '../types'

/** A stored file has no date. */
const storedIdentity = ({ name, size }: { name: string; size: number }): string => `${size}//${name}`
const keyOf = (job: FileJob): string => (job.meta.stored ? storedIdentity(job.meta) : identityOf(job.picked))

/** The file actors, kept out of XState's `children`, which is copied whole on every spawn and stop. */
export class Roster {
  /** Every live file, listed or still waiting to replace one. */
  readonly all = new Set<FileJob>()
  listed = new Set<FileJob>()
  /** Grows with every change to the list's members or order. */
  version = 0
  #files: FileWithMeta[] | undefined
  #filesVersion = 0
  #filesMayGrow = false
  /** Built on first use, since most uploaders allow duplicates. */
  #byIdentity: Map<string, FileJob> | undefined
  readonly #needingFile = new Map<string, Set<FileJob>>()

  /** The same array until the list changes. With `mayGrow`, files that are added before the next `seal` join it. */
  files(mayGrow = false): FileWithMeta[] {
    if (!this.#files || this.#filesVersion !== this.version) {
      this.#files = []
      for (const job of this.listed) this.#files.push(job.fileWithMeta)
      this.#filesVersion = this.version
      this.#filesMayGrow = true
    }
    this.#filesMayGrow &&= mayGrow
    return this.#files
  }

  seal(): void {
    this.#filesMayGrow = false
  }

  get awaitsFile(): boolean {
    return this.#needingFile.size > 0
  }

  list(job: FileJob): void {
    this.listed.add(job)
    this.#byIdentity?.set(keyOf(job), job)
    // A copy for each file's `onChangeStatus` would make adding quadratic.
    if (this.#filesMayGrow && this.#filesVersion === this.version) {
      this.#files?.push(job.fileWithMeta)
      this.#filesVersion++
    }
    this.version++
  }

  unlist(job: FileJob): void {
    if (!this.listed.delete(job)) return
    if (this.#byIdentity?.get(keyOf(job)) === job) this.#byIdentity.delete(keyOf(job))
    this.#files = undefined
    this.version++
  }

  move(job: FileJob, index: number): void {
    if (!this.listed.delete(job)) return
    const order = [...this.listed]
    order.splice(Math.max(0, index), 0, job)
    this.listed = new Set(order)
    this.version++
  }

  duplicateOf(file: File): FileJob | undefined {
    const index = (this.#byIdentity ??= new Map([...this.listed].map((job) => [keyOf(job), job])))
    return index.get(identityOf(file)) ?? index.get(storedIdentity(file))
  }

  /** The oldest file that is not being replaced already, or failing that the oldest. */
  nextToReplace(): FileJob | undefined {
    for (const job of this.listed) if (!job.successor) return job
    return this.listed.values().next().value
  }

  /** Call it when a listed row takes another file. */
  forgetIdentities(): void {
    this.#byIdentity = undefined
  }

  followNeedForFile(job: FileJob): void {
    const needsFile = job.is('needsFile')
    if (!needsFile && this.#needingFile.size === 0) return
    const { name } = job.picked
    const namesakes = this.#needingFile.get(name) ?? new Set()
    if (needsFile) this.#needingFile.set(name, namesakes.add(job))
    else if (namesakes.delete(job) && namesakes.size === 0) this.#needingFile.delete(name)
  }

  /** The row that asks for this file. Among namesakes, one of the same size comes first. */
  awaiting(file: File): FileJob | undefined {
    const namesakes = this.#needingFile.get(file.name)
    if (!namesakes) return undefined
    const path = relativePathOf(file)
    const fitting = [...namesakes].filter(({ meta }) => !path || !meta.relativePath || meta.relativePath === path)
    return fitting.find(({ meta }) => meta.size === file.size) ?? fitting[0]
  }
}
