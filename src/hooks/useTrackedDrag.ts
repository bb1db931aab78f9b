import { useCallback, useEffect, useState, useSyncExternalStore } from 'react'
import type { DraggedItem, DragVerdict } from '../machines/drag/types'
import { createDragTracker, verdictOf, type DragTracker } from '../uploader/dragTracker'

export interface TrackedDrag {
  tracker: DragTracker
  /** There is none while nothing is over the area. */
  verdict: DragVerdict | undefined
  items: DraggedItem[]
}

/** Runs the drag chart for one zone. */
export function useTrackedDrag(disabled: boolean | undefined): TrackedDrag {
  const [tracker] = useState(createDragTracker)
  // Not `useSelector`, whose shim for React 17 weighs 0.8 kB.
  const subscribe = useCallback((listener: () => void) => tracker.actor.subscribe(listener).unsubscribe, [tracker])
  const read = () => tracker.actor.getSnapshot()
  const snapshot = useSyncExternalStore(subscribe, read, read)
  const verdict = disabled ? undefined : verdictOf(snapshot)
  const isActive = verdict !== undefined
  useEffect(() => (isActive ? tracker.watchForEnd() : undefined), [isActive, tracker])
  return { tracker, verdict, items: snapshot.context.items }
}
