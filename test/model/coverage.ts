import { or } from 'xstate'
import { describeTransition, nameOf, transitionsOf, withDescendants } from '../../src/devtools/chart/definition'

/**
 * Counts what live actors do with a chart, against its definition. `provide` builds the chart anew, so only the
 * instances given to `watch` count. Walking a model counts for nothing, and neither does a view that only asks `can`.
 */
export function measureCoverage(chart) {
  const states = withDescendants(chart.root)
  const transitions = transitionsOf(chart)
  const all = { states, transitions, refusals: transitions.filter(({ guard }) => guard) }
  // Described now, because `watch` wraps the guards.
  const descriptions = new Map(transitions.map((transition) => [transition, describeTransition(transition)]))
  const seen = { states: new Set(), transitions: new Set(), refusals: new Set() }

  function watch(machine) {
    let stepsUnderWay = 0
    for (const method of ['transition', 'getInitialSnapshot']) {
      const step = machine[method].bind(machine)
      machine[method] = (...args) => {
        stepsUnderWay++
        try {
          return step(...args)
        } finally {
          stepsUnderWay--
        }
      }
    }

    for (const [index, node] of withDescendants(machine.root).entries()) {
      node.entry = [() => seen.states.add(states[index]), ...node.entry]
    }
    for (const [index, transition] of transitionsOf(machine).entries()) {
      transition.actions = [() => seen.transitions.add(transitions[index]), ...transition.actions]
      const noteRefusal = () => {
        if (stepsUnderWay > 0) seen.refusals.add(transitions[index])
        return false
      }
      if (transition.guard) transition.guard = or([transition.guard, noteRefusal])
    }
    return machine
  }

  const unseen = (kind) => all[kind].filter((item) => !seen[kind].has(item))
  const describeUnseen = (kind) => unseen(kind).map((transition) => descriptions.get(transition))
  const share = (kind) => `${seen[kind].size}/${all[kind].length}`
  return {
    watch,
    missing: () => ({
      states: unseen('states').map(nameOf),
      transitions: describeUnseen('transitions'),
      refusals: describeUnseen('refusals'),
    }),
    summary: () =>
      `${chart.id}: ${share('states')} states entered, ${share('transitions')} transitions taken, ` +
      `${share('refusals')} guarded transitions also refused`,
  }
}

export const NOTHING_MISSING = { states: [], transitions: [], refusals: [] }
