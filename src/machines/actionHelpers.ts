const theEvent = <TEvent>({ event }: { event: TEvent }): TEvent => event

/** An action whose `params` are the event. The types then check that it fits the transition, and nothing is cast. */
export function withEvent<const TName extends string>(type: TName): { type: TName; params: typeof theEvent } {
  return { type, params: theEvent }
}

type EnqueueActions<TScope> = <TParams = undefined>(
  collect: (scope: TScope, params: TParams) => void,
) => (args: Omit<TScope, 'enqueue' | 'check'>, params: TParams) => void

/** A setup's own `enqueueActions`, which knows its actions and guards by name, with a type that allows `params`. */
export function enqueueActionsOf<TScope>(setup: {
  enqueueActions: (collect: (scope: TScope, params: undefined) => void) => unknown
}): EnqueueActions<TScope> {
  return setup.enqueueActions as EnqueueActions<TScope>
}
