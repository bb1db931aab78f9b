import { useState, useSyncExternalStore } from 'react'

function createStore<T>(initial: T) {
  const listeners = new Set<() => void>()
  let value = initial
  return {
    get: (): T => value,
    set(next: T): void {
      value = next
      for (const listener of listeners) listener()
    },
    subscribe(listener: () => void): () => void {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
}

/** State that is rendered before the next paint. React renders a scroll handler's `useState` after it, a frame late. */
export function useUrgentState<T>(initial: T): [T, (next: T) => void] {
  const [{ get, set, subscribe }] = useState(() => createStore(initial))
  return [useSyncExternalStore(subscribe, get, get), set]
}
