import type { Subscription } from 'xstate'
import { callApp } from '../utils/callApp'
import { LONG_LIST } from '../utils/longList'
import { isUserActing } from '../utils/page'
import { contextOf, type DropzoneActor, type DropzoneSnapshot } from './selectors'

/** Just over a frame, in milliseconds. A timer, because hidden tabs and servers have no frames. */
const FRAME = 20
/** A long list rests this many times as long as it took to show, which leaves most of the time to the uploads. */
const REST_PER_WORK = 4
/** Milliseconds. A hidden tab's timers are late, and that must not pass for the cost of a slow view. */
const MOST_REST_PER_ROW = 0.25

/** The waits that a pause is made of, in milliseconds. */
type Pause = Iterator<number, undefined>

/** A view may take time in proportion to the whole list to show one change. This gives it a fixed share of the time. */
function* inProportionToWork(rows: number): Pause {
  const began = performance.now()
  // React renders before the first wait is over, and the browser draws the result during the second.
  yield 0
  yield FRAME
  yield Math.min((performance.now() - began) * REST_PER_WORK, rows * MOST_REST_PER_ROW)
}

/** What tells one snapshot from another. Not the snapshot itself, which would keep removed files alive. */
function marksOf(snapshot: DropzoneSnapshot) {
  const { revision, options, totals } = contextOf(snapshot)
  return { state: `${snapshot.status} ${snapshot.matches('busy') || snapshot.value}`, revision, options, totals }
}

/**
 * Tells views of a dropzone's changes once it has nothing more to do, and of progress at most once a frame. In a long
 * list that is at work, only the user's own acts and a new state of the dropzone are told at once.
 */
export class Throttle {
  readonly #dropzone: DropzoneActor
  readonly #rowsPerListener: number
  readonly #listeners = new Set<{ notify: () => void }>()
  #subscription: Subscription | undefined
  #told!: ReturnType<typeof marksOf>
  #timer: ReturnType<typeof setTimeout> | undefined
  #pause: Pause | undefined

  constructor(dropzone: DropzoneActor, rowsPerListener: number) {
    this.#dropzone = dropzone
    this.#rowsPerListener = rowsPerListener
  }

  /** While a long list's views are being left alone, an object that stands for this one pause. */
  get longPause(): object | undefined {
    return this.#isPaced ? this.#pause : undefined
  }

  get #rows(): number {
    const { rows } = contextOf(this.#dropzone.getSnapshot()).list
    return Math.min(rows.size, this.#listeners.size * this.#rowsPerListener)
  }

  get #isPaced(): boolean {
    return this.#rows > LONG_LIST && this.#dropzone.getSnapshot().matches('busy')
  }

  /** It listens only while someone else does, since a dropzone that `useActor` starts again forgets its listeners. */
  readonly subscribe = (notify: () => void): (() => void) => {
    if (this.#listeners.size === 0) {
      this.#told = marksOf(this.#dropzone.getSnapshot())
      this.#subscription = this.#dropzone.subscribe({ next: this.#look, complete: this.#look, error: this.#look })
    }
    const listener = { notify }
    this.#listeners.add(listener)
    return () => {
      if (!this.#listeners.delete(listener) || this.#listeners.size > 0) return
      this.#subscription?.unsubscribe()
      this.#sitOut(undefined)
    }
  }

  #sitOut(pause: Pause | undefined): void {
    clearTimeout(this.#timer)
    const wait = pause?.next().value
    this.#pause = wait === undefined ? undefined : pause
    if (this.#pause) this.#timer = setTimeout(() => this.#sitOut(pause), wait)
    else if (pause) this.#look()
    // There was no news, but a view may have put off work of its own until now.
    if (pause && !this.#pause && this.#isPaced) this.#notifyAll()
  }

  readonly #look = (): void => {
    const snapshot = this.#dropzone.getSnapshot()
    if (snapshot.status === 'active' && contextOf(snapshot).pace.isStepping) return
    const marks = marksOf(snapshot)
    const told = this.#told
    const hasNewState = marks.state !== told.state
    const hasStepped = hasNewState || marks.revision !== told.revision || marks.options !== told.options
    if (!hasStepped && marks.totals === told.totals) return

    const isPaced = this.#isPaced
    const isUrgent = isPaced ? hasNewState || isUserActing() : hasStepped
    if (this.#pause && !isUrgent) return
    if (isPaced) this.#sitOut(inProportionToWork(this.#rows))
    else this.#sitOut(hasStepped ? undefined : [FRAME].values())
    this.#told = marks
    this.#notifyAll()
  }

  #notifyAll(): void {
    for (const { notify } of Array.from(this.#listeners)) callApp(notify)
  }
}

const throttles = new WeakMap<DropzoneActor, Record<'list' | 'rows', Throttle>>()

/** One for the views of the whole list, and one for single rows, so that the few in sight of a long list never wait. */
export function throttlesOf(dropzone: DropzoneActor): Record<'list' | 'rows', Throttle> {
  if (!throttles.has(dropzone)) {
    throttles.set(dropzone, { list: new Throttle(dropzone, Number.MAX_SAFE_INTEGER), rows: new Throttle(dropzone, 1) })
  }
  return throttles.get(dropzone)!
}

/** Calls the listener when the dropzone has changed. Returns the function that stops it. */
export function watchDropzone(dropzone: DropzoneActor, listener: () => void): () => void {
  return throttlesOf(dropzone).list.subscribe(listener)
}
