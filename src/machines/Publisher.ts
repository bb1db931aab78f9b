import { callApp } from '../utils/callApp'
import type { FileJob } from './file/FileJob'

/** Just over a frame, in milliseconds. A timer, because hidden tabs and servers have no frames. */
const PROGRESS_GAP = 20

/** Tells views of changes: at once for a new state, and at most once a frame for progress. */
export class Publisher<TSnapshot> {
  snapshot: TSnapshot
  readonly #read: () => TSnapshot
  readonly #wake: () => void
  readonly #listeners = new Set<(snapshot: TSnapshot) => void>()
  #changed = new Set<FileJob | undefined>()
  #urgent = false
  #pause: ReturnType<typeof setTimeout> | undefined

  constructor(read: () => TSnapshot, wake: () => void) {
    this.#read = read
    this.#wake = wake
    this.snapshot = read()
  }

  subscribe(listener: (snapshot: TSnapshot) => void): { unsubscribe: () => void } {
    this.#listeners.add(listener)
    return { unsubscribe: () => this.#listeners.delete(listener) }
  }

  note(job?: FileJob, isOnlyProgress?: boolean): void {
    this.#changed.add(job)
    this.#urgent ||= !isOnlyProgress
  }

  flush(): void {
    const changed = this.#changed
    if (changed.size === 0 || (this.#pause && !this.#urgent)) return
    clearTimeout(this.#pause)
    this.#pause = this.#urgent
      ? undefined
      : setTimeout(() => {
          this.#pause = undefined
          this.#wake()
        }, PROGRESS_GAP)
    this.#changed = new Set()
    this.#urgent = false
    this.snapshot = this.#read()
    for (const job of changed) job?.notify()
    for (const listener of this.#listeners) callApp(() => listener(this.snapshot))
  }
}
