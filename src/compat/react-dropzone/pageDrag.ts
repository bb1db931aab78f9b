import { useSyncExternalStore } from 'react'
import { createDragTracker, type DragTracker } from '../../uploader/dragTracker'
import { carriesFiles } from './events'

/** One for all zones, so that a zone which mounts during a drag knows of it. */
let tracker: DragTracker | undefined
let watchers = 0

export function endPageDrag(): void {
  tracker?.end()
}

const LISTENERS = {
  dragenter(event: DragEvent): void {
    if (!carriesFiles(event) || tracker?.hasEntered(event.target!)) return
    tracker?.enter(event.target!)({ items: [], room: Infinity })
  },
  dragleave(event: DragEvent): void {
    tracker?.leave(event)
  },
  dragend: endPageDrag,
  drop: endPageDrag,
}

/** In the capture phase, where no zone can have stopped the event. */
function switchListeners(method: 'addEventListener' | 'removeEventListener'): void {
  for (const [type, listener] of Object.entries(LISTENERS)) document[method](type, listener as EventListener, true)
}

function watch(onChange: () => void): () => void {
  tracker ??= createDragTracker()
  const subscription = tracker.actor.subscribe(onChange)
  if (++watchers === 1) switchListeners('addEventListener')
  return () => {
    subscription.unsubscribe()
    if (--watchers > 0) return
    switchListeners('removeEventListener')
    endPageDrag()
  }
}

const isOverPage = (): boolean => tracker?.actor.getSnapshot().matches('over') ?? false

/** Whether files are being dragged anywhere over the page. */
export function useIsDragGlobal(): boolean {
  return useSyncExternalStore(watch, isOverPage, () => false)
}
