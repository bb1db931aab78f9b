import { isForAnotherControl, isOpeningKey, listenOn } from '../../utils/page'
import { undoAll, type Undo, type Zone } from './zone'

const FIELDS = 'input:not([type=button]), select, textarea, [contenteditable]:not([contenteditable=false])'
const CONTROLS = `${FIELDS}, input, a[href], button, summary, [controls], [role=button], [tabindex]`

export interface Picker {
  open: () => void
  /** How often `open` has shown the dialog. */
  timesOpened: number
}

/** By the event's path, which also leads into web components and holds a button that has removed itself. */
function isOnInnerControl(event: Event): boolean {
  const path = event.composedPath() as Partial<Element>[]
  return path.slice(0, path.indexOf(event.currentTarget as Element)).some((node) => node.matches?.(CONTROLS))
}

/** Sets an attribute, unless the app has chosen its value. */
function setDefault(element: Element, name: string, value: string): Undo {
  if (element.hasAttribute(name)) return () => {}
  element.setAttribute(name, value)
  return () => {
    if (element.getAttribute(name) === value) element.removeAttribute(name)
  }
}

function openOnClick({ element, isShut }: Zone, picker: Picker): Undo {
  // The app's own listener may call `open` during the very click that then reaches ours.
  let openedBeforeClick = 0
  const noteClick = (): void => {
    openedBeforeClick = picker.timesOpened
  }
  element.addEventListener('click', noteClick, true)
  return undoAll([
    () => element.removeEventListener('click', noteClick, true),
    listenOn([element], ['click'], (event) => {
      if (event.defaultPrevented || isShut() || isOnInnerControl(event) || isForAnotherControl(event)) return
      // Or a <button> would also submit its form.
      event.preventDefault()
      if (picker.timesOpened === openedBeforeClick) picker.open()
    }),
  ])
}

function openOnKey({ element }: Zone, picker: Picker): Undo {
  return listenOn([element], ['keydown'], (event: KeyboardEvent) => {
    if (event.defaultPrevented || !isOpeningKey(event) || isOnInnerControl(event)) return
    event.preventDefault()
    picker.open()
  })
}

/** Lets the mouse and the keyboard open the picker. */
export function actAsButton(zone: Zone, picker: Picker): Undo {
  const { element } = zone
  // In a field and on a whole page, clicks and keys have other jobs.
  if (element.matches(`${FIELDS}, body, html`)) return () => {}
  const undos = [openOnClick(zone, picker)]
  if (element.matches('button, input')) return undoAll(undos)
  undos.push(openOnKey(zone, picker), setDefault(element, 'tabindex', '0'))
  // Screen readers do not offer the controls inside a button.
  if (!element.querySelector(CONTROLS)) undos.push(setDefault(element, 'role', 'button'))
  return undoAll(undos)
}
