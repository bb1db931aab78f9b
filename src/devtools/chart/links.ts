import type { AnyStateNode, AnyTransitionDefinition } from 'xstate'
import { childrenOf, eventOf, ownTransitions, withAncestors, withDescendants } from './definition'

/** All the transitions from one state to a sibling, wherever inside them they begin and end. */
export interface Link {
  from: AnyStateNode
  to: AnyStateNode
  transitions: AnyTransitionDefinition[]
}

/** An event that leads to one state from this many others is not drawn as arrows. */
const CROWD = 4
/** Nor is a link past this many states. */
const LONG_WAY = 9

export function linksWithin(parent: AnyStateNode): Link[] {
  const childHolding = (node?: AnyStateNode) => node && withAncestors(node).find((each) => each.parent === parent)
  const links = new Map<string, Link>()
  for (const transition of withDescendants(parent).flatMap(ownTransitions)) {
    const from = childHolding(transition.source) ?? parent
    const to = childHolding(transition.target?.[0])
    if (!to || from === to) continue
    const link = links.get(from.id + to.id) ?? { from, to, transitions: [] }
    link.transitions.push(transition)
    links.set(from.id + to.id, link)
  }
  return [...links.values()]
}

/** How many states lie between its ends, in the order in which they are written. Negative if it leads back. */
export function spanOf({ from, to }: Link): number {
  const siblings = childrenOf(to.parent!)
  return siblings.indexOf(to) - siblings.indexOf(from)
}

const reasonFor = ({ description = '' }: AnyTransitionDefinition): string =>
  description.replace(/^./, (first) => first.toLowerCase())

export function labelOf({ transitions }: Link): string {
  const event = eventOf(transitions[0]!)
  // The dropzone gets `idle` after every step, so only the guard says why it moves.
  if (event === 'idle') return reasonFor(transitions.at(-1)!) || event
  return event || reasonFor(transitions[0]!)
}

/** Whether an arrow would hide more than it shows, so that the link is better written beside its target. */
export function isCaptioned(link: Link, all: Link[]): boolean {
  const alike = all.filter((other) => other.to === link.to && labelOf(other) === labelOf(link))
  return link.from === link.to.parent || alike.length >= CROWD || Math.abs(spanOf(link)) >= LONG_WAY
}

export function captionOf(links: Link[]): string {
  const event = eventOf(links[0]!.transitions[0]!)
  return event ? `on ${event}` : `also from ${links.map(({ from }) => from.key).join(', ')}`
}
