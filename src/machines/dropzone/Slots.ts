import type { FileJob } from '../file/FileJob'

/** Who holds an upload slot and who waits for one, in order. The dropzone machine says when one is granted. */
export class Slots {
  readonly waiting = new Set<FileJob>()
  /** Files, and a token for each connection that an adapter has borrowed. */
  readonly taken = new Set<object>()
  // A new iterator would first walk past every deleted entry. One that is kept also sees later additions.
  #line: Iterator<FileJob> | undefined
  #deferral: Promise<unknown> | undefined

  /** Follows the file's tags, so that every way out of an upload frees its slot. */
  follow(job: FileJob): void {
    if (!job.is('waitsForSlot')) {
      this.#stopWaiting(job)
      if (!job.is('holdsSlot')) this.taken.delete(job)
    } else if (!this.taken.has(job)) this.waiting.add(job)
  }

  /** Only while a file waits. */
  grantNext(): void {
    const job: FileJob = (this.#line ??= this.waiting.values()).next().value
    this.#stopWaiting(job)
    this.taken.add(job)
    const tell = (): void => job.send({ type: 'slot_granted' }, () => this.taken.has(job))
    if (this.#deferral) void this.#deferral.then(tell)
    else tell()
  }

  /** Until the calling code has finished. `files.forEach(remove)` would otherwise start each file just before its turn. */
  deferGrants(): void {
    this.#deferral ??= Promise.resolve().then(() => (this.#deferral = undefined))
  }

  #stopWaiting(job: FileJob): void {
    // Kept any longer, the iterator would hold on to every file that has ever waited.
    if (this.waiting.delete(job) && this.waiting.size === 0) this.#line = undefined
  }
}
