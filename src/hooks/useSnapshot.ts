import { useCallback, useSyncExternalStore } from 'react'
import type { AnyActorRef, SnapshotFrom } from 'xstate'

/** Not `useSelector`, whose shim for React 17 weighs 0.8 kB. `select` must give the same value for the same snapshot. */
export function useSnapshot<TActor extends AnyActorRef, T>(
  actor: TActor,
  select: (snapshot: SnapshotFrom<TActor>) => T,
): T {
  const subscribe = useCallback((listener: () => void) => actor.subscribe(listener).unsubscribe, [actor])
  const read = (): T => select(actor.getSnapshot())
  return useSyncExternalStore(subscribe, read, read)
}
