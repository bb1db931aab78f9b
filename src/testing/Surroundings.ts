import { LONGEST_DELAY } from '../machines/file/effects/waitToRetry'

type Timer = ReturnType<typeof setTimeout>

/** The globals that a path controls. `restore` puts them all back. */
export class Surroundings {
  /** What the uploader passed to `reportError`. */
  readonly reported: unknown[] = []
  readonly #undo: (() => void)[] = []
  readonly #timers = new Map<Timer, { delay: number; run: () => void }>()
  #isOnline = true
  #heldDelay = Infinity

  constructor() {
    const { setTimeout: set, clearTimeout: clear } = globalThis
    // Timers still run by themselves. They are only listed, so that a long one can be ended early.
    this.replace(globalThis, 'setTimeout', (callback: (...args: unknown[]) => void, delay = 0, ...args: unknown[]) => {
      const run = (): void => {
        clearTimeout(timer)
        callback(...args)
      }
      const timer = set(run, delay === this.#heldDelay ? LONGEST_DELAY : delay)
      this.#timers.set(timer, { delay, run })
      return timer
    })
    this.replace(globalThis, 'clearTimeout', (timer: Timer) => {
      this.#timers.delete(timer)
      clear(timer)
    })
    this.replace(globalThis, 'reportError', (error: unknown) => this.reported.push(error))
    if (globalThis.navigator) this.#define(navigator, 'onLine', { get: () => this.#isOnline })
  }

  replace(owner: object, name: string, value: unknown): void {
    this.#define(owner, name, { value, writable: true })
  }

  setOnline(isOnline: boolean): void {
    if (isOnline === this.#isOnline) return
    this.#isOnline = isOnline
    dispatchEvent(new Event(isOnline ? 'online' : 'offline'))
  }

  /** Timers of this delay then end only by `endTimers`, however slowly the path runs. */
  holdTimers(delay: number): void {
    this.#heldDelay = delay
  }

  /** Runs the pending timers that were set for a delay from `least` to `most`. */
  endTimers(least: number, most = least): void {
    const due = [...this.#timers].filter(([, { delay }]) => delay >= least && delay <= most)
    for (const [timer, { run }] of due) {
      // An earlier one may have cleared it.
      if (this.#timers.has(timer)) run()
    }
  }

  restore(): void {
    for (const [timer, { delay }] of this.#timers) if (delay === this.#heldDelay) clearTimeout(timer)
    for (const undo of this.#undo.splice(0).reverse()) undo()
  }

  #define(owner: object, name: string, descriptor: PropertyDescriptor): void {
    const original = Object.getOwnPropertyDescriptor(owner, name)
    Object.defineProperty(owner, name, { configurable: true, ...descriptor })
    this.#undo.push(() => {
      if (original) Object.defineProperty(owner, name, original)
      else Reflect.deleteProperty(owner, name)
    })
  }
}
