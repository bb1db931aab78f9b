import { callApp } from '../utils/callApp'

/**
 * Runs everything that moves a machine one step at a time. XState orders events per actor only, so without this a
 * command given inside one file's callback would overtake an earlier command to another file.
 */
export class Turns {
  #waiting: (() => void)[] = []
  #running = false
  readonly #whenIdle: () => boolean

  /** `whenIdle` runs whenever no step waits, until it returns false. */
  constructor(whenIdle: () => boolean) {
    this.#whenIdle = whenIdle
  }

  take(step: () => void): void {
    this.#waiting.push(step)
    if (this.#running) return
    this.#running = true
    do {
      for (const next of this.#waiting) callApp(next)
      this.#waiting = []
    } while (callApp(this.#whenIdle) || this.#waiting.length > 0)
    this.#running = false
  }
}
