import { useMemo } from 'react'

/** The same object for as long as its values are the same. It must have the same keys in every render. */
export function useStable<T extends object>(value: T): T {
  // oxlint-disable-next-line react-hooks/exhaustive-deps, react/use-memo -- the values are the dependencies
  return useMemo(() => value, Object.values(value))
}
