import { createActor, fromCallback, initialTransition, transition } from 'xstate'
import { getShortestPaths } from 'xstate/graph'
import { stateOf } from '../../../src/files/states'
import { effectsOf, plainGuardsOf } from '../definition'

/** A wrong guard can make the states endless. */
const MOST_MOVES = 50_000

/**
 * Walks a shipped machine with xstate/graph. For each state it finds the shortest way there, and adds each move that
 * takes a route through the chart that no earlier path took, or takes it with another `detailOf` the snapshot. `routes`
 * holds those, and scenarios may share it.
 *
 * A move has a `when` and an `event`, both functions of the snapshot, since an event may name an actor in it.
 */
export function findPaths(
  { machine, input, snapshot: persisted, moves, keyOf, detailOf, guards = plainGuardsOf(machine) },
  routes = new Set(),
) {
  let answers = []
  const overhear = ([name, guard]) => [
    name,
    (step) => {
      const answer = guard(step)
      answers.push([name, answer])
      return answer
    },
  ]
  const model = machine.provide({
    actors: Object.fromEntries(effectsOf(machine).map((name) => [name, fromCallback(() => {})])),
    guards: Object.fromEntries(Object.entries(guards).map(overhear)),
  })

  /** Each event that the traversal has sent, with where it came from, where it led and what the guards said. */
  const routeOf = new Map()
  const takeStep = model.transition
  model.transition = (snapshot, event, scope) => {
    answers = []
    const next = takeStep(snapshot, event, scope)
    routeOf.get(event)?.push(stateOf(next.value), ...answers)
    return next
  }

  const eventsByKey = new Map()
  const serializeState = (snapshot) => JSON.stringify(keyOf(snapshot))
  function events(snapshot) {
    const possible = Object.entries(moves).filter(([, { when }]) => snapshot.status === 'active' && when(snapshot))
    const all = possible.map(([move, { event }]) => ({ ...event(snapshot), move }))
    for (const event of all) routeOf.set(event, [stateOf(snapshot.value), detailOf(snapshot), event.move])
    eventsByKey.set(serializeState(snapshot), all)
    return all
  }

  function isNew(route) {
    const key = JSON.stringify(route)
    if (routes.has(key)) return false
    routes.add(key)
    return true
  }

  const [first] = persisted
    ? transition(model, createActor(model, { snapshot: persisted }).getSnapshot(), { type: 'revived' })
    : initialTransition(model, input)
  const options = { fromState: first, events, serializeState, serializeEvent: ({ move }) => move, limit: MOST_MOVES }
  const stories = getShortestPaths(model, options).flatMap(({ state, steps }) => {
    const way = steps.slice(1).map(({ event }) => event.move)
    const onward = eventsByKey.get(serializeState(state)).filter((event) => isNew(routeOf.get(event)))
    return onward.map(({ move }) => [...way, move])
  })
  if (isNew([stateOf(first.value), first.context.error?.code])) stories.unshift([])

  // Walked again, because the states that were merged differ in what the key leaves out.
  return stories.map((story) => {
    const steps = [{ move: 'start', snapshot: first }]
    for (const move of story) {
      const { snapshot } = steps.at(-1)
      steps.push({ move, snapshot: transition(model, snapshot, moves[move].event(snapshot))[0] })
    }
    return steps
  })
}

export const describePath = (scenario, steps) =>
  `${scenario}: ${steps.map(({ move }) => move).join(', ')} → ${stateOf(steps.at(-1).snapshot.value)}`
