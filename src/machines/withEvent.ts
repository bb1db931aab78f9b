const theEvent = <TEvent>({ event }: { event: TEvent }): TEvent => event

/** An action whose `params` are the event. The types then check that it fits the transition, and nothing is cast. */
export function withEvent<const TName extends string>(type: TName): { type: TName; params: typeof theEvent } {
  return { type, params: theEvent }
}
