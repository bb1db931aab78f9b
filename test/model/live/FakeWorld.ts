/** A clock that stands still and a network that the test switches, in place of Node's globals until `restore`. */
export class FakeWorld {
  timers = new Map()
  listeners = { online: new Set(), offline: new Set() }
  reported = []
  isOnline = true
  #originals = []

  constructor() {
    const isOnline = () => this.isOnline
    let draws = 0
    const globals = {
      setTimeout: (callback, delay = 0, ...args) => {
        const id = {}
        this.timers.set(id, { delay, run: () => callback(...args) })
        return id
      },
      clearTimeout: (id) => this.timers.delete(id),
      // Without it, a long batch pauses on a timer.
      MessageChannel: undefined,
      navigator: Object.defineProperty({}, 'onLine', { get: isOnline }),
      addEventListener: (type, listener) => this.listeners[type].add(listener),
      removeEventListener: (type, listener) => this.listeners[type].delete(listener),
      reportError: (error) => this.reported.push(error),
    }
    for (const [name, value] of Object.entries(globals)) this.#replace(globalThis, name, value)
    this.#replace(Date, 'now', () => 0)
    this.#replace(performance, 'now', () => 0)
    // Evenly spread and repeatable, so that two files do not draw the same back-off.
    this.#replace(Math, 'random', () => (++draws * Math.SQRT2) % 1)
  }

  timersOf(isDue) {
    return [...this.timers].flatMap(([id, { delay }]) => (isDue(delay) ? id : []))
  }

  /** Those that have been cleared meanwhile are skipped. */
  runTimers(ids) {
    for (const id of ids) {
      const timer = this.timers.get(id)
      if (this.timers.delete(id)) timer.run()
    }
  }

  setOnline(isOnline) {
    this.isOnline = isOnline
    for (const listener of Array.from(this.listeners[isOnline ? 'online' : 'offline'])) listener()
  }

  restore() {
    for (const [owner, name, original] of this.#originals) {
      if (original) Object.defineProperty(owner, name, original)
      else delete owner[name]
    }
  }

  #replace(owner, name, value) {
    this.#originals.push([owner, name, Object.getOwnPropertyDescriptor(owner, name)])
    Object.defineProperty(owner, name, { value, configurable: true, writable: true })
  }
}
