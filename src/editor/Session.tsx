import { EditorDialog } from './EditorDialog'
import { editorEnglish } from './english'
import { Modal } from './Modal'
import { editableHeader, openPicture, type Opened } from './pixels'
import type { Job, Slot } from './types'

interface Shown {
  job: Job
  /** Missing while it is being decoded. */
  opened?: Opened
}

/** One dropzone's pictures that wait for the person. It shows the first, and decodes no other. */
export class Session {
  readonly #jobs = new Set<Job>()
  readonly #slots = new Set<Slot>()
  #shown: Shown | undefined
  #modal: Modal | undefined
  #screening: Promise<void> = Promise.resolve()
  #isUpdateDue = false

  /** Returns the function that takes it out of the line. */
  add(job: Job): () => void {
    this.#jobs.add(job)
    this.#screening = this.#screening.then(() => this.#screen(job))
    this.#updateSoon()
    return () => {
      this.#jobs.delete(job)
      this.#updateSoon()
    }
  }

  /** Returns the function that takes the offer back. */
  offer(slot: Slot): () => void {
    this.#slots.add(slot)
    this.#updateSoon()
    return () => {
      this.#slots.delete(slot)
      this.#updateSoon()
    }
  }

  /** A file that is plainly none to edit does not wait for its turn. One at a time, since each is a read of the disk. */
  async #screen(job: Job): Promise<void> {
    if (this.#jobs.has(job) && !(await editableHeader(job.file))) job.send({ type: 'edit_skipped' })
  }

  /** Once for a whole batch of changes, and never in the middle of the app's own render. */
  #updateSoon(): void {
    if (this.#isUpdateDue) return
    this.#isUpdateDue = true
    queueMicrotask(() => {
      this.#isUpdateDue = false
      const [first] = this.#jobs
      if (first !== this.#shown?.job) this.#turnTo(first)
      this.#render()
    })
  }

  #turnTo(job: Job | undefined): void {
    this.#shown?.opened?.picture?.close()
    this.#shown = job && { job }
    if (this.#shown) void this.#load(this.#shown)
  }

  async #load(shown: Shown): Promise<void> {
    const opened = await openPicture(shown.job.file)
    if (shown !== this.#shown) return opened?.picture?.close()
    if (!opened) return shown.job.send({ type: 'edit_skipped' })
    shown.opened = opened
    this.#updateSoon()
  }

  #render(): void {
    if (!this.#shown) {
      this.#modal?.close()
      this.#modal = undefined
      return
    }
    const { job, opened } = this.#shown
    // It opens only once there is something to show, and then stays open from one to the next.
    if (opened) this.#modal ??= new Modal(() => this.#shown?.job.send({ type: 'edit_cancelled' }))
    const slots = [...this.#slots]
    const { lang, dir, editor = {} } = job.options.labels ?? slots[0]?.labels ?? {}
    const replaced = Object.entries(editor).filter(([, label]) => label !== undefined)
    const labels = { ...editorEnglish, ...Object.fromEntries(replaced) }
    const waiting = this.#jobs.size - 1
    this.#modal?.show(
      <EditorDialog job={job} {...opened} labels={labels} waiting={waiting} onSkipAll={this.#skipAll} />,
      slots,
      { lang, dir, 'aria-label': labels.title },
    )
  }

  readonly #skipAll = (): void => {
    // A copy, since the app may add pictures in answer to these.
    for (const job of Array.from(this.#jobs)) job.send({ type: 'edit_skipped' })
  }
}
