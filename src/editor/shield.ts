import { listenOn } from '../utils/page'
import { isInAppModal } from './appModal'

const DRAGS = ['dragenter', 'dragover', 'dragleave', 'drop']
const POINTERS = ['pointerdown', 'pointermove', 'pointerup', 'mousedown', 'mousemove', 'mouseup', 'click', 'dblclick']
const SCROLLS = ['touchstart', 'touchmove', 'touchend', 'wheel']
const TYPING = ['keydown', 'keypress', 'keyup', 'input', 'change', 'paste']
/** What the zone, a form or an app's modal around the dialog would take for its own. */
const KEPT_INSIDE = [...DRAGS, ...POINTERS, ...SCROLLS, ...TYPING]
/** A click would activate a `<label>` around the zone, and a dropped file would open in place of the page. */
const WITHOUT_DEFAULT = ['click', ...DRAGS]

/** Radix notes a press on its way down. Unless that comes up again, it takes the next press outside for one inside. */
function isOwedToModal({ type, target }: Event, dialog: HTMLDialogElement): boolean {
  const isPress = type === 'pointerdown' || type === 'pointerup'
  return isPress && (target as Element).closest('button') !== null && isInAppModal(dialog)
}

/** Keeps the dialog's events from the page around it. For good, since the event that closes it is still on its way. */
export function keepEventsInside(dialog: HTMLDialogElement): void {
  listenOn([dialog], KEPT_INSIDE, (event) => {
    if (!isOwedToModal(event, dialog)) event.stopPropagation()
    if (WITHOUT_DEFAULT.includes(event.type)) event.preventDefault()
  })
}

/** Takes the keys that a modal around the dialog would act on, and calls back on Escape. Returns the clean-up. */
export function catchKeys(dialog: HTMLDialogElement, onEscape: () => void): () => void {
  const view = dialog.ownerDocument.defaultView

  function onKeyDown(event: KeyboardEvent): void {
    if (!dialog.matches(':focus-within')) return
    // The focus trap of a modal around it would send the focus to that modal's controls, which are inert.
    if (event.key === 'Tab') event.stopPropagation()
    if (event.key === 'Escape' || (event.key === 'Enter' && event.repeat)) {
      event.preventDefault()
      event.stopPropagation()
    }
    // A key that is held down would decide for every picture that waits.
    if (event.key === 'Escape' && !event.repeat) onEscape()
  }

  // On the window, ahead of the modals that catch keys on their way down through the document.
  view?.addEventListener('keydown', onKeyDown, true)
  return () => view?.removeEventListener('keydown', onKeyDown, true)
}
