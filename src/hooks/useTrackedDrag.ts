import { useEffect, useState } from 'react'
import type { DraggedItem, DragVerdict } from '../machines/drag/types'
import { createDragTracker, verdictOf, type DragTracker } from '../uploader/dragTracker'
import { useSnapshot } from './useSnapshot'

export interface TrackedDrag {
  tracker: DragTracker
  /** There is none while nothing is over the area. */
  verdict: DragVerdict | undefined
  items: DraggedItem[]
}

/** Runs the drag chart for one zone. */
export function useTrackedDrag(disabled: boolean | undefined): TrackedDrag {
  const [tracker] = useState(createDragTracker)
  const snapshot = useSnapshot(tracker.actor, (latest) => latest)
  const verdict = disabled ? undefined : verdictOf(snapshot)
  const isActive = verdict !== undefined
  useEffect(() => (isActive ? tracker.watchForEnd() : undefined), [isActive, tracker])
  return { tracker, verdict, items: snapshot.context.items }
}
