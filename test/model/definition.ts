/** A machine's own guards, without those that XState's `not` makes of them. */
export const plainGuardsOf = (machine) =>
  Object.fromEntries(Object.entries(machine.implementations.guards).filter(([, guard]) => !('check' in guard)))

/** The names of a machine's invoked and spawned actors, other than the files. */
export const effectsOf = (machine) => Object.keys(machine.implementations.actors).filter((name) => name !== 'file')
