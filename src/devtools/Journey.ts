import type { AnyEventObject, AnyTransitionDefinition } from 'xstate'
import { stateOf } from '../files/states'
import type { FileState } from '../files/types'
import type { DropzoneActor } from '../machines/dropzone/types'
import { fileMachine } from '../machines/file/fileMachine'
import { hasTag } from '../machines/file/tags'
import type { FileActor } from '../machines/file/types'
import { childrenOf, describeTransition, eventOf, guardOf, nameOf, pathsTo } from './chart/definition'
import type { Trail } from './chart/Diagram'
import { codeIn, numberIn, type Cause, type Explanation } from './explain/explanation'
import { outcomes } from './explain/outcomes'
import { waits } from './explain/waits'

const KEPT_STEPS = 60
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

  /** An actor makes its first transition before anyone can listen, so this finds it by where it led. */
  begin(): void {
    if (this.steps.length > 0) return
    const first = childrenOf(fileMachine.root)[0]!
    const transition = first.always!.find(({ target }) => pathsTo(this.state).includes(nameOf(target![0]!)))
    this.visited.add(nameOf(first))
    if (transition) this.advance({ type: 'added' }, [transition], 'added')
  }

  /** Notes one microstep. With no transitions, the file has ignored the event. */
  advance(event: AnyEventObject, transitions: readonly AnyTransitionDefinition[], label?: string): void {
    const facts = factsOf(event)
    const [transition] = transitions
    const target = transition?.target?.[0]
    if (!target) {
      if (ROUTINE_EVENTS.test(event.type)) return
      return this.#add({ event: event.type, details: transition ? detailsOf(facts) : 'ignored' })
    }
    const guard = guardOf(transition)
    const name = label ?? eventOf(transition)
    this.#cause = { from: nameOf(transition.source), guard, event: facts }
    if (!this.refusal) this.#outcome = undefined
    this.taken.add(describeTransition(transition))
    for (const path of pathsTo(nameOf(target))) this.visited.add(path)
    this.#add({ event: name, details: name && detailsOf(facts), guard, target: nameOf(target) })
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
