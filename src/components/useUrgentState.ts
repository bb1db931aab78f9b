import { useState, useSyncExternalStore } from 'react'

function createStore<T>(value: T) {
  let notify: (() => void) | undefined
  const get = (): T => value
  const set = (next: T): void => ((value = next), notify?.())
  const subscribe = (listener: () => void) => ((notify = listener), () => {})
  return [get, set, subscribe] as const
}

/** State that is rendered before the next paint. React renders a scroll handler's `useState` after it, a frame late. */
export function useUrgentState<T>(initial: T): [T, (next: T) => void] {
  const [[get, set, subscribe]] = useState(() => createStore(initial))
  return [useSyncExternalStore(subscribe, get, get), set]
}
