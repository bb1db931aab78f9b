import { useState, type DragEvent } from 'react'
import type { DragVerdict } from '../machines/drag/types'
import { createDragHandlers, type DragHandlersFor, type DragOptionsFor } from '../uploader/dragHandlers'
import type { DragTracker } from '../uploader/dragTracker'
import { useLatest } from './useLatest'
import { useTrackedDrag } from './useTrackedDrag'

export { roomFor } from '../uploader/dragHandlers'

export type DragOptions = DragOptionsFor<DragEvent<HTMLElement>>
export type DragHandlers = DragHandlersFor<DragEvent<HTMLElement>>

export interface Drag {
  active: boolean
  verdict: DragVerdict | undefined
  dragged: DataTransferItem[]
  handlers: DragHandlers
  tracker: DragTracker
}

/** The handlers that tell a tracker of the drags over a zone. */
export function useDragHandlers(tracker: DragTracker, options: DragOptions): DragHandlers {
  const latest = useLatest(options)
  const [handlers] = useState(() => createDragHandlers(tracker, () => latest.current))
  return handlers
}

/** What is being dragged over a zone, and the handlers for its root. */
export function useDrag(options: DragOptions): Drag {
  const { tracker, verdict, items } = useTrackedDrag(options.disabled)
  const handlers = useDragHandlers(tracker, options)
  return { active: verdict !== undefined, verdict, dragged: items as DataTransferItem[], handlers, tracker }
}
