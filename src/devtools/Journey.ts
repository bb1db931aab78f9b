import type { AnyEventObject, AnyTransitionDefinition, StateValue } from 'xstate'
import { stateOf } from '../files/states'
import type { FileState } from '../files/types'
import type { DropzoneActor } from '../machines/dropzone/types'
import { hasTag } from '../machines/file/tags'
import type { FileActor } from '../machines/file/types'
import { describeTransition, eventOf, guardOf, hasTarget, nameOf, pathsTo } from './chart/definition'
import type { Trail } from './chart/Diagram'
import { nodeOf } from './chart/fileChart'
import { findTransitions, transitionsFor } from './chart/findTransitions'
import { codeIn, numberIn, type Cause, type Explanation } from './explain/explanation'
import { outcomes } from './explain/outcomes'
import { waits } from './explain/waits'

const KEPT_STEPS = 60
const FIRST_STATE = 'checking'
/** Bookkeeping between a file, its effects and its dropzone. */
const ROUTINE_EVENTS = /^(catch_up|configure|attempt_began|retry_planned|connections?_|xstate\.)/

/** A line of a file's timeline. */
export interface Step {
  number: number
  /** Milliseconds since the file arrived. */
  time: number
  /** Empty for a transition that needs no event. */
  event: string
  details?: string
  guard?: string
  target?: string
}

/** The only fields of an event that the panel reads. */
function factsOf({ type, code, status, retryable, retryAfter, byUser, percent }: AnyEventObject): Cause['event'] {
  return {
    type,
    code: codeIn(code),
    status: numberIn(status),
    retryable: retryable === true,
    retryAfter,
    byUser,
    percent,
  }
}

function detailsOf({ code, status, percent, byUser }: Cause['event']): string {
  const progress = percent !== undefined && `${Math.floor(percent)}%`
  return [code, status, progress, byUser && 'by the user'].filter(Boolean).join(' ')
}

/** Where one file is, and how it got there. Once its actor has ended, it holds only text. */
export class Journey implements Trail {
  readonly id: string
  name = ''
  state!: FileState
  /** Where it was refused. That stays its reason after it is removed, which `useUploader` does at once. */
  refusal: FileState | undefined
  readonly visited: Set<string> = new Set()
  readonly taken: Set<string> = new Set()
  /** The latest, oldest first. */
  readonly steps: Step[] = []
  readonly #arrivedAt = performance.now()
  #actor: FileActor | undefined
  #cause: Cause = { event: { type: '' } }
  /** Worked out as the state was entered, since the options may change afterwards. */
  #outcome: Explanation | undefined

  constructor(actor: FileActor) {
    this.id = actor.getSnapshot().context.id
    this.update(actor)
  }

  get hasEnded(): boolean {
    return !this.#actor
  }

  explain(): Explanation {
    if (this.#outcome) return this.#outcome
    return (
      this.#explainWith(waits, this.#actor) ?? { text: 'Its dropzone has gone, or is no longer inspected.', checks: [] }
    )
  }

  /** An actor makes its first transition before anyone can listen. */
  begin(): void {
    if (this.steps.length > 0) return
    this.visited.add(FIRST_STATE)
    this.#take({ type: 'added' }, findTransitions(nodeOf(FIRST_STATE), '', this.state), 'added')
  }

  /** Notes one microstep. */
  advance(event: AnyEventObject, value: StateValue): void {
    const from = nodeOf(this.state)
    this.state = stateOf(value)
    const transitions = findTransitions(from, event.type, this.state)
    if (transitions.length > 0) return this.#take(event, transitions)
    if (ROUTINE_EVENTS.test(event.type)) return
    const isIgnored = transitionsFor(from, event.type).every(hasTarget)
    this.#add({ event: event.type, details: isIgnored ? 'ignored' : detailsOf(factsOf(event)) })
  }

  /** Puts what the panel itself did on the timeline. */
  note(details: string): void {
    this.#add({ event: 'devtools', details })
  }

  /** Reads the actor after a step. */
  update(actor: FileActor): void {
    const { value, context, status } = actor.getSnapshot()
    this.name = context.relativePath ?? context.name
    this.state = stateOf(value)
    for (const path of pathsTo(this.state)) this.visited.add(path)
    if (hasTag(this.state, 'refused')) this.refusal = this.state
    this.#outcome ??= this.#explainWith(outcomes, actor)
    this.#actor = status === 'active' ? actor : undefined
  }

  letGo(): void {
    this.#actor = undefined
  }

  #take(event: AnyEventObject, transitions: AnyTransitionDefinition[], label?: string): void {
    const [transition] = transitions
    if (!transition) return
    const facts = factsOf(event)
    const guards = transitions.map(guardOf)
    const guard = guards.every(Boolean) ? guards.join(' or ') : undefined
    const name = label ?? eventOf(transition)
    this.#cause = { from: nameOf(transition.source), guard, event: facts }
    if (!this.refusal) this.#outcome = undefined
    for (const each of transitions) this.taken.add(describeTransition(each))
    for (const path of pathsTo(this.state)) this.visited.add(path)
    this.#add({ event: name, details: name && detailsOf(facts), guard, target: nameOf(transition.target![0]!) })
  }

  #explainWith(explainers: typeof waits, actor: FileActor | undefined): Explanation | undefined {
    const explainer = explainers[this.state]
    if (!actor || !explainer) return undefined
    const file = actor.getSnapshot().context
    const dropzone = (file.parent as DropzoneActor).getSnapshot().context
    return explainer({ file, dropzone, cause: this.#cause })
  }

  #add(step: Omit<Step, 'number' | 'time'>): void {
    const number = (this.steps.at(-1)?.number ?? 0) + 1
    this.steps.push({ ...step, number, time: performance.now() - this.#arrivedAt })
    if (this.steps.length > KEPT_STEPS) this.steps.shift()
  }
}
