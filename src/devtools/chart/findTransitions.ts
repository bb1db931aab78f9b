import type { AnyStateNode, AnyTransitionDefinition } from 'xstate'
import { childrenOf, nameOf, transitionsFrom } from './definition'

const innermostOf = (node: AnyStateNode): AnyStateNode =>
  childrenOf(node).length > 0 ? innermostOf(node.initial.target[0]!) : node

/** Those that the state or one around it has for the event. An empty type finds those that need no event. */
export const transitionsFor = (from: AnyStateNode, type: string): AnyTransitionDefinition[] =>
  transitionsFrom(from).filter(({ eventType }) => eventType === type)

/**
 * The transitions that can have made a microstep, since XState names the real one only in an undocumented field. There
 * are several where different guards lead to the same state. A step that needs no event is told with the last event.
 */
export function findTransitions(from: AnyStateNode, type: string, to: string): AnyTransitionDefinition[] {
  const leadsThere = ({ target }: AnyTransitionDefinition): boolean =>
    target !== undefined && nameOf(innermostOf(target[0]!)) === to
  const onEvent = transitionsFor(from, type).filter(leadsThere)
  return onEvent.length > 0 ? onEvent : transitionsFor(from, '').filter(leadsThere)
}
