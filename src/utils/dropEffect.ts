import { holdsFiles, isTextDrag, type FileEvent } from './filesFromEvent'

/** A drag event, from React or from the DOM. A test may have made it by hand, with no methods. */
export type DropEvent = FileEvent & Partial<Pick<Event, 'defaultPrevented' | 'preventDefault'>>

/** What becomes of the dragged thing. A `forbidden` drop shows as such, and the browser does not let it happen. */
export type Outcome = 'taken' | 'ignored' | 'forbidden'

/** Asking for an effect that the source does not allow cancels the drop, as in Chrome's downloads. */
function effectFor(allowed: string | undefined, outcome: Outcome): DataTransfer['dropEffect'] {
  if (allowed === 'move') return outcome === 'taken' ? 'move' : 'none'
  if (outcome === 'forbidden') return 'none'
  return allowed?.startsWith('link') ? 'link' : 'copy'
}

/**
 * Keeps the browser from opening what is dropped, and chooses the effect. Chromium's own choice may be a move, after
 * which Outlook deletes the mail (crbug.com/322605).
 */
export function claimDrag(event: DropEvent, outcome: Outcome): void {
  const transfer = event.dataTransfer
  // Such as the items of a sortable list.
  const isPagesOwn = !holdsFiles(event) && (event.defaultPrevented || transfer?.effectAllowed === 'move')
  event.preventDefault?.()
  // A test's `dataTransfer` may be read-only.
  if (transfer && !isPagesOwn) Reflect.set(transfer, 'dropEffect', effectFor(transfer.effectAllowed, outcome))
}

/** For a drop that no zone takes. Fields, file inputs and the app's own targets still take what is theirs. */
export function ignoreDrag(event: DropEvent): void {
  const isForInput =
    holdsFiles(event) && (event.target as Partial<Element> | null)?.matches?.('input[type=file]:enabled')
  if (!event.defaultPrevented && !isForInput && !isTextDrag(event)) claimDrag(event, 'ignored')
}
