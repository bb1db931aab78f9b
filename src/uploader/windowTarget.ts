import { aimOf, holdsFiles } from '../utils/filesFromEvent'
import { listenOn } from '../utils/page'
import type { DragHandlersFor } from './dragHandlers'
import type { DragTracker } from './dragTracker'

export interface WindowTarget {
  tracker: DragTracker
  /** The zone's own. */
  handlers: DragHandlersFor<DragEvent>
  /** The events that those have had already, because they passed through the zone. */
  seen: WeakSet<Event>
  /** The zone takes no files for now, as in a disabled fieldset. */
  isShut: () => boolean
  onPaste: (event: ClipboardEvent) => void
}

/** Gives a zone the drops and pastes that nothing else on the page has taken. Returns the clean-up. */
export function listenOnPage(page: Document, { tracker, handlers, seen, isShut, onPaste }: WindowTarget): () => void {
  // Chromium offers a picture of the page as a file, but nobody who drags one means to upload it.
  let beganOnPage = false

  const unlessTaken = (handler: (event: DragEvent) => void) => (event: DragEvent) => {
    if (seen.has(event)) return
    const isTaken = event.defaultPrevented || aimOf(event)?.matches?.('input[type=file]:enabled')
    if (isTaken || beganOnPage || isShut() || !holdsFiles(event)) tracker.end()
    else handler(event)
  }

  const undos = [
    // On the document: after every zone, and before `preventDropOnDocument`, which listens on the window.
    listenOn([page], ['dragenter', 'dragover'], unlessTaken(handlers.onDragOver)),
    listenOn([page], ['drop'], unlessTaken(handlers.onDrop)),
    listenOn([page], ['dragleave'], handlers.onDragLeave),
    // No mouse event fires during a drag, and `dragend` is missed if the source has gone.
    listenOn([page], ['dragstart', 'dragend', 'mousemove'], ({ type }) => (beganOnPage = type === 'dragstart'), true),
    // After the zone that has the focus, which listens on the document.
    listenOn(
      [page.defaultView],
      ['paste'],
      (event: ClipboardEvent) => event.defaultPrevented || isShut() || onPaste(event),
    ),
  ]
  return () => undos.forEach((undo) => undo())
}
