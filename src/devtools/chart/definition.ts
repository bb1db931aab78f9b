// Reads a machine's definition, for the panel, the docs' diagrams and the coverage of the tests.
import type { AnyStateMachine, AnyStateNode, AnyTransitionDefinition } from 'xstate'

/** Such as `uploading.attempt.sending`. The root has the machine's name. */
export const nameOf = (node: AnyStateNode): string => node.path.join('.') || node.key

export const childrenOf = (node: AnyStateNode): AnyStateNode[] => Object.values(node.states)

/** The node and all that it holds, in the order in which they are written. */
export const withDescendants = (node: AnyStateNode): AnyStateNode[] => [
  node,
  ...childrenOf(node).flatMap(withDescendants),
]

export const withAncestors = (node: AnyStateNode): AnyStateNode[] => [
  node,
  ...(node.parent ? withAncestors(node.parent) : []),
]

/** The names of a state and of those around it: `a` and `a.b` for `a.b`. */
export const pathsTo = (name: string): string[] =>
  name.split('.').map((_, index, keys) => keys.slice(0, index + 1).join('.'))

export type Tone = 'good' | 'bad'

export function toneOf({ tags, parent }: AnyStateNode): Tone | undefined {
  if (tags.includes('succeeded')) return 'good'
  return tags.includes('refused') || tags.includes('stopped') ? 'bad' : parent && toneOf(parent)
}

export const ownTransitions = (node: AnyStateNode): AnyTransitionDefinition[] => [
  ...(node.always ?? []),
  ...[...node.transitions.values()].flat(),
]

/** Its own, and those of the states around it. */
export const transitionsFrom = (node: AnyStateNode): AnyTransitionDefinition[] =>
  withAncestors(node).flatMap(ownTransitions)

export const transitionsOf = (machine: AnyStateMachine): AnyTransitionDefinition[] =>
  withDescendants(machine.root).flatMap(ownTransitions)

/** Empty for a transition that needs no event. */
export const eventOf = ({ eventType }: AnyTransitionDefinition): string =>
  eventType.replace(/^xstate\.after\.([^.]+).*/, 'after $1')

/** A guard or an action is written as a name, as `{ type, params }` or as a function. */
function implementationName(written: string | { type: string } | { name: string }): string {
  if (typeof written === 'string') return written
  return 'type' in written ? written.type : written.name
}

export const guardOf = ({ guard }: AnyTransitionDefinition): string | undefined => guard && implementationName(guard)

export const actionsOf = ({ actions }: AnyTransitionDefinition): string[] => actions.map(implementationName)

/** The others only run actions, mostly to take note of something. */
export const hasTarget = ({ target }: AnyTransitionDefinition): boolean => target !== undefined

export function describeTransition(transition: AnyTransitionDefinition): string {
  const guard = guardOf(transition)
  const target = transition.target?.[0]
  const parts = [`${nameOf(transition.source)}:`, eventOf(transition) || 'always', guard && `[${guard}]`]
  return [...parts, target && `→ ${nameOf(target)}`].filter(Boolean).join(' ')
}
