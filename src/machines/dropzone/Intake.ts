import type { FileJob } from '../file/FileJob'

/** The files of one pick, drop or call. */
export interface Batch {
  files: readonly File[]
  offered: number
  /** How many of them got a place. */
  taken: number
  /** The one offered last, which gives its place back if it has gone by the next offer. */
  last?: FileJob
  startWhenReady?: boolean
}

/** How long the page may go without a chance to paint, in milliseconds. */
const SLICE = 50
/** Small batches are admitted at once, however slow the machine. */
const STEPS_BEFORE_YIELDING = 100
/** A larger batch yields as soon as it has listed enough to fill the view. */
const FIRST_ROWS = 12

/** A message, not a timer: hidden tabs run timers once a second at best. */
function soon(callback: () => void): void {
  if (!globalThis.MessageChannel) return void setTimeout(callback)
  const { port1, port2 } = new MessageChannel()
  port1.onmessage = () => {
    port1.close()
    callback()
  }
  port2.postMessage(0)
}

/** Feeds files to the dropzone one by one, and lets the page breathe when there are many. */
export class Intake {
  batches: Batch[] = []
  /** Files that have not been offered yet. */
  arriving = 0
  #unprepared: (FileJob | undefined)[] = []
  #prepared = 0
  #steps = 0
  #deadline = 0
  #resting = false
  readonly #offer: (file: File, batch: Batch) => void
  readonly #wake: () => void

  constructor(offer: (file: File, batch: Batch) => void, wake: () => void) {
    this.#offer = offer
    this.#wake = wake
  }

  add(files: readonly File[]): void {
    this.batches.push({ files, offered: 0, taken: 0 })
    this.arriving += files.length
  }

  prepareLater(job: FileJob): void {
    this.#unprepared.push(job)
  }

  dropBacklog(): void {
    this.batches = []
    this.arriving = 0
  }

  /**
   * Does one piece of work, if there is any and time allows. Normally a whole batch is listed before any of it is
   * prepared, so that `allFiles` is complete by the time one file is done. `atOnce` finishes each file before the next
   * is offered, so that a refused one takes no room, and never yields.
   */
  step(atOnce: boolean | undefined): boolean {
    const [batch] = this.batches
    const job = this.#unprepared[this.#prepared]
    if (this.#resting || !(batch ?? job)) {
      this.#steps = 0
      return false
    }
    if (this.#steps++ === 0) this.#deadline = performance.now() + SLICE
    const isInLargeBatch = this.#steps > 1 && batch && batch.files.length > STEPS_BEFORE_YIELDING
    const hasFilledView = isInLargeBatch && batch.offered === FIRST_ROWS
    const isOutOfTime = (isInLargeBatch || this.#steps > STEPS_BEFORE_YIELDING) && performance.now() > this.#deadline
    if (!atOnce && (hasFilledView || isOutOfTime)) {
      this.#resting = true
      soon(() => {
        this.#resting = false
        this.#wake()
      })
    } else if (job && (atOnce || !batch)) {
      if (++this.#prepared === this.#unprepared.length) this.#unprepared.length = this.#prepared = 0
      job.sendNow({ type: 'prepare' })
    } else if (batch) {
      const file = batch.files[batch.offered++]!
      if (batch.offered === batch.files.length) this.batches.shift()
      this.arriving--
      if (batch.last?.getSnapshot().status === 'done') batch.taken--
      this.#offer(file, batch)
    }
    return true
  }
}
