import type { ActionArgs, EventObject, MachineContext, ParameterizedObject } from 'xstate'
import { expandsTo } from './xstateInternals'

const theEvent = <TEvent>({ event }: { event: TEvent }): TEvent => event

/** An action whose `params` are the event. The types then check that it fits the transition, and nothing is cast. */
export function withEvent<const TName extends string>(type: TName): { type: TName; params: typeof theEvent } {
  return { type, params: theEvent }
}

/** One of a machine's named actions, with its params. */
export type Step = ParameterizedObject

/**
 * An action made of other named actions, which a pure function chooses. It avoids `enqueue.assign` and its kin, which
 * make XState warn whenever an action of the app's own machine has sent the event.
 */
export function inSteps<TContext extends MachineContext, TEvent extends EventObject, TParams extends Step['params']>(
  plan: (args: ActionArgs<TContext, TEvent, TEvent>, params: TParams) => Step[],
): (args: ActionArgs<TContext, TEvent, TEvent>, params: TParams) => void {
  return expandsTo(plan)
}
