import type { FileJob } from '../file/FileJob'

/** Who holds an upload slot and who waits for one, in order. The dropzone machine says when one is granted. */
export class Slots {
  readonly waiting = new Set<FileJob>()
  /** Files, and a token for each connection that an adapter has borrowed. */
  readonly taken = new Set<object>()
  // A new iterator would first walk past every deleted entry. One that is kept also sees later additions.
  readonly #line = this.waiting.values()

  /** Follows the file's tags, so that every way out of an upload frees its slot. */
  follow(job: FileJob): void {
    if (!job.is('waitsForSlot')) {
      this.waiting.delete(job)
      if (!job.is('holdsSlot')) this.taken.delete(job)
    } else if (!this.taken.has(job)) this.waiting.add(job)
  }

  /** Only while a file waits. */
  grantNext(): void {
    const job = this.#line.next().value!
    this.waiting.delete(job)
    this.taken.add(job)
    job.send({ type: 'slot_granted' }, () => this.taken.has(job))
  }
}
