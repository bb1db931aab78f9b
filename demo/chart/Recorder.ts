import { createBrowserInspector } from '@statelyai/inspect'
import type { AnyActorRef, AnyMachineSnapshot, AnyStateNode, AnyTransitionDefinition, InspectionEvent } from 'xstate'
import { fileMachine } from 'machine-dropzone/machines'
import { hasTarget, withAncestors } from '../../src/devtools/chart/definition'
import type { Trail } from '../../src/devtools/chart/Diagram'

const KEPT_STEPS = 40
/** Files that have left the list stay on offer until this many have. */
const KEPT_ENDED_FILES = 10

export interface Journey extends Trail {
  id: string
  name: string
  active: Set<AnyStateNode>
  visited: Set<AnyStateNode>
  taken: Set<AnyTransitionDefinition>
  /** The latest transitions, oldest first. */
  steps: { number: number; transition: AnyTransitionDefinition }[]
}

/** Follows the dropzone through its `inspect` prop, as any app could, and passes on what it hears to Stately's inspector. */
export class Recorder {
  readonly journeys = new Map<AnyActorRef, Journey>()
  #version = 0
  #frame = 0
  readonly #listeners = new Set<() => void>()
  readonly #ended: AnyActorRef[] = []
  /** An inspector that opens later must first be told of the actors. */
  readonly #introductions = new Map<AnyActorRef, InspectionEvent>()
  #inspector: ReturnType<typeof createBrowserInspector> | undefined

  readonly inspect = (event: InspectionEvent): void => {
    const actor = event.actorRef as AnyActorRef
    this.#inspector?.inspect.next?.(event)
    if (event.type === '@xstate.actor') this.#meet(actor, event)
    const journey = this.journeys.get(actor)
    if (!journey) return
    if (event.type === '@xstate.microstep') advance(journey, event.snapshot as AnyMachineSnapshot, event._transitions)
    if (event.type === '@xstate.snapshot' && event.snapshot.status !== 'active') this.#retire(actor)
    if (this.#frame) return
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0
      this.#version++
      this.#listeners.forEach((listener) => listener())
    })
  }

  readonly getVersion = (): number => this.#version

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  openInspector(url: string): void {
    // Or the earlier one would send its events again when the window reconnects.
    if (this.#inspector) this.#inspector.adapter.targetWindow = null
    this.#inspector = createBrowserInspector({ url, maxDeferredEvents: this.#introductions.size + 1000 })
    for (const introduction of this.#introductions.values()) this.#inspector.inspect.next?.(introduction)
  }

  #meet(actor: AnyActorRef, introduction: InspectionEvent): void {
    const snapshot: AnyMachineSnapshot = actor.getSnapshot()
    this.#introductions.set(actor, introduction)
    if (snapshot.machine.id !== fileMachine.id) return
    const first = fileMachine.root.initial.target[0]!
    const journey: Journey = {
      id: snapshot.context.id,
      name: actor.id,
      active: new Set(),
      visited: new Set([first]),
      taken: new Set(),
      steps: [],
    }
    this.journeys.set(actor, journey)
    // An actor makes its first transition before anyone can listen.
    advance(
      journey,
      snapshot,
      first.always!.filter(({ target }) => snapshot._nodes.includes(target![0]!)),
    )
  }

  #retire(actor: AnyActorRef): void {
    this.#introductions.delete(actor)
    if (this.#ended.push(actor) > KEPT_ENDED_FILES) this.journeys.delete(this.#ended.shift()!)
  }
}

function advance(journey: Journey, snapshot: AnyMachineSnapshot, transitions: AnyTransitionDefinition[]): void {
  journey.active = new Set(snapshot._nodes.flatMap(withAncestors))
  for (const node of journey.active) journey.visited.add(node)
  for (const transition of transitions.filter(hasTarget)) {
    const last = journey.steps.at(-1)
    journey.taken.add(transition)
    if (last?.transition !== transition) journey.steps.push({ number: (last?.number ?? 0) + 1, transition })
  }
  journey.steps.splice(0, journey.steps.length - KEPT_STEPS)
}
