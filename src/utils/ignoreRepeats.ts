// A button that acts is often replaced, or another slides into its place. The rest of the same gesture would then act on
// whatever is there now, inside the dropzone or not, so it is stopped at the document.

/** What a native click and React's have in common. */
interface Click {
  detail: number
  clientX: number
  clientY: number
  timeStamp: number
  target: EventTarget | null
}

/** Safari on iOS gives each tap a `detail` of 1, so a double tap is told by its milliseconds and pixels. */
const DOUBLE_TAP = { gap: 300, distance: 24 }

const EVENTS = ['pointerdown', 'mousedown', 'mouseup', 'click', 'dblclick', 'keydown'] as const

/** The latest click of the gesture that has acted. */
let last = { clientX: 0, clientY: 0, timeStamp: 0 }
let isSecondTap = false

function noteClick({ clientX, clientY, timeStamp }: Click): void {
  last = { clientX, clientY, timeStamp }
}

function followsLastTap({ pointerType, clientX, clientY, timeStamp }: PointerEvent): boolean {
  const distance = Math.hypot(clientX - last.clientX, clientY - last.clientY)
  return pointerType === 'touch' && timeStamp - last.timeStamp < DOUBLE_TAP.gap && distance < DOUBLE_TAP.distance
}

function isRepeat(event: Event): boolean {
  if (event.type !== 'keydown') return (event as MouseEvent).detail > 1 || isSecondTap
  const { key, repeat } = event as KeyboardEvent
  return repeat && key === 'Enter'
}

/** Stops each event that goes on with the gesture. The first that begins another ends the watch. */
function watchGesture(event: Event): void {
  const isScripted = event.type === 'click' && (event as MouseEvent).detail === 0
  if (isScripted) return
  if (event.type === 'pointerdown') {
    isSecondTap = followsLastTap(event as PointerEvent)
  } else if (isRepeat(event)) {
    event.preventDefault()
    event.stopImmediatePropagation()
    if (event.type === 'click') noteClick(event as MouseEvent)
  } else {
    for (const type of EVENTS) event.currentTarget!.removeEventListener(type, watchGesture, true)
  }
}

/**
 * Wraps a button's click handler, so that a double click, a double tap or a held Enter key is one action. The repeats
 * reach neither this button nor anything that takes its place.
 */
export function ignoreRepeats<TClick extends Click>(onClick: (event: TClick) => unknown): (event: TClick) => void {
  return (event) => {
    // The first click was on something else, and this button has come under the pointer since.
    if (event.detail > 1) return
    noteClick(event)
    isSecondTap = false
    for (const type of EVENTS) (event.target as Node).ownerDocument!.addEventListener(type, watchGesture, true)
    onClick(event)
  }
}
