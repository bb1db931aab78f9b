import { expect } from 'vitest'
import { createActor, fromCallback, SimulatedClock } from 'xstate'
import { effectsOf } from '../definition'

/** A shipped machine, running on a simulated clock. `provide` swaps each effect for one that a path speaks for. */
export class LiveActor {
  clock = new SimulatedClock()
  /** The `sendBack` of each effect that runs, by its name. */
  running = new Map()
  /** What the actor has emitted since the last move began. */
  emitted = []
  /** The `{ to, event }` that it has sent in that time, to its effects and to other actors. */
  sent = []

  constructor(machine, { input, snapshot }, watch = (provided) => provided) {
    const standIn = (name) =>
      fromCallback(({ sendBack }) => {
        this.running.set(name, sendBack)
        return () => {
          if (this.running.get(name) === sendBack) this.running.delete(name)
        }
      })
    const actors = Object.fromEntries(effectsOf(machine).map((name) => [name, standIn(name)]))
    // A path says when a dropzone steps, and speaks for its files too.
    const actions = { sendStep() {}, startFiles() {} }
    this.actor = createActor(watch(machine.provide({ actors, actions })), { input, snapshot, clock: this.clock })
    this.actor.system.inspect(({ type, sourceRef, actorRef, event }) => {
      if (type === '@xstate.event' && sourceRef === this.actor && actorRef !== this.actor) {
        this.sent.push({ to: actorRef, event })
      }
    })
    this.actor.on('*', (event) => this.emitted.push(event))
    // An error is read from the snapshot.
    this.actor.subscribe({ error() {} })
    this.actor.start()
    if (snapshot) this.actor.send({ type: 'revived' })
  }

  get snapshot() {
    const snapshot = this.actor.getSnapshot()
    if (snapshot.status === 'error') throw snapshot.error
    return snapshot
  }

  /** A move with `wait` is the clock's, one with `from` is that effect's, and any other is sent from outside. */
  make({ event, from, wait }) {
    const before = this.snapshot
    this.emitted = []
    this.sent = []
    if (wait) {
      this.clock.increment(wait(before) - 1)
      expect(this.snapshot, 'just before the time is up').toBe(before)
      this.clock.increment(1)
    } else if (from) {
      this.running.get(from)(event(before))
    } else {
      this.actor.send(event(before))
    }
  }

  stop() {
    this.actor.stop()
    expect([...this.running.keys()], 'effects that outlive their actor').toEqual([])
  }
}

/** The event that XState raises when this delay of an active state is over. */
export function timeUp(snapshot, delay) {
  const isActive = (node) => node.path.length === 0 || snapshot.matches(node.path.join('.'))
  const timers = [...snapshot.machine.idMap.values()].filter(isActive).flatMap((node) => node.after)
  return { type: timers.find((timer) => timer.delay === delay).eventType }
}
