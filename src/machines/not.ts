import { not as negate } from 'xstate'

/** XState's `not`, with a name. The inspector labels a function by its name, and would show each of them as "not". */
export const not: typeof negate = (guard) => Object.defineProperty(negate(guard), 'name', { value: `not ${guard}` })
