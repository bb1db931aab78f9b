import { or } from 'xstate'
import { describeTransition, nameOf, transitionsOf, withDescendants } from '../../demo/chart/definition'

/**
 * Counts what the live actors of a machine do. The test model is another instance of the chart, so walking it counts
 * for nothing, and neither does a view that only asks `can`.
 */
export function measureCoverage(machine) {
  const missing = { states: new Map(), transitions: new Map(), refusals: new Map() }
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

  for (const node of withDescendants(machine.root)) {
    missing.states.set(node, nameOf(node))
    node.entry = [() => missing.states.delete(node), ...node.entry]
  }
  for (const transition of transitionsOf(machine)) {
    const description = describeTransition(transition)
    missing.transitions.set(transition, description)
    transition.actions = [() => missing.transitions.delete(transition), ...transition.actions]
    if (!transition.guard) continue
    missing.refusals.set(transition, description)
    const noteRefusal = () => void (stepsUnderWay > 0 && missing.refusals.delete(transition))
    transition.guard = or([transition.guard, noteRefusal])
  }

  const totals = Object.fromEntries(Object.entries(missing).map(([kind, all]) => [kind, all.size]))
  const share = (kind) => `${totals[kind] - missing[kind].size}/${totals[kind]}`
  return {
    missing: () => Object.fromEntries(Object.entries(missing).map(([kind, left]) => [kind, [...left.values()]])),
    summary: () =>
      `${machine.id}: ${share('states')} states entered, ${share('transitions')} transitions taken, ` +
      `${share('refusals')} guarded transitions also refused`,
  }
}
