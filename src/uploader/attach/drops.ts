import { listenOn } from '../../utils/page'
import { createDragHandlers, roomFor } from '../dragHandlers'
import { createDragTracker, verdictOf, type DragTracker } from '../dragTracker'
import { awaitsFile, filesOf, settingsOf, type DropzoneActor, type DropzoneSnapshot } from '../selectors'
import { undoAll, type Undo, type Zone } from './zone'

/** How many files a drop may bring now. A file that takes the place of another needs no free room. */
function roomIn(snapshot: DropzoneSnapshot): number {
  const { multiple, maxFiles, overflow, duplicates } = settingsOf(snapshot)
  const mayReplace = overflow === 'replace' || duplicates === 'replace' || awaitsFile(snapshot)
  return roomFor(multiple, maxFiles - (mayReplace ? 0 : filesOf(snapshot).length))
}

/** Keeps `data-dragging` at the drag chart's verdict. */
function showDrag(element: Element, tracker: DragTracker): Undo {
  let stopWatching: Undo | undefined
  const subscription = tracker.actor.subscribe((snapshot) => {
    const verdict = verdictOf(snapshot)
    stopWatching?.()
    stopWatching = verdict && tracker.watchForEnd()
    if (verdict) element.setAttribute('data-dragging', verdict)
    else element.removeAttribute('data-dragging')
  })
  return () => {
    tracker.end()
    subscription.unsubscribe()
  }
}

export function listenForDrops({ element, isShut, take }: Zone, dropzone: DropzoneActor): Undo {
  const tracker = createDragTracker()
  const handlers = createDragHandlers<DragEvent>(tracker, () => {
    const snapshot = dropzone.getSnapshot()
    return { accept: settingsOf(snapshot).accept, room: roomIn(snapshot), disabled: isShut(), onDrop: take }
  })
  return undoAll([
    listenOn([element], ['dragenter'], handlers.onDragEnter),
    listenOn([element], ['dragover'], handlers.onDragOver),
    listenOn([element], ['drop'], handlers.onDrop),
    listenOn([element], ['dragleave'], handlers.onDragLeave),
    showDrag(element, tracker),
  ])
}
