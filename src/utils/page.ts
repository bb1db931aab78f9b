/**
 * HTML disables only the form controls in such a fieldset. A zone counts as one. What is in its legend stays enabled.
 * An event that a test has made by hand has no element.
 */
export function isInDisabledFieldset(element: Partial<Element> | undefined): boolean {
  return Boolean(
    element?.matches?.('fieldset[disabled]') || element?.closest?.('fieldset[disabled] > :not(legend:first-of-type)'),
  )
}

/** Listens for each type on each target that exists. Returns the clean-up. */
export function listenOn<TEvent extends Event>(
  targets: readonly (EventTarget | null | undefined)[],
  types: readonly string[],
  listener: (event: TEvent) => void,
  capture = false,
): () => void {
  const forEachPair = (method: 'addEventListener' | 'removeEventListener'): void => {
    for (const target of targets) for (const type of types) target?.[method](type, listener as EventListener, capture)
  }
  forEachPair('addEventListener')
  return () => forEachPair('removeEventListener')
}

/** Listens on the app's window and on that of `page`, which differ for a portal into a frame or a popup. */
export function listenOnWindows<TEvent extends Event>(
  page: Document | undefined,
  types: readonly string[],
  listener: (event: TEvent) => void,
): () => void {
  return listenOn([window, page?.defaultView], types, listener)
}

/** The user's events that are no `UIEvent`. */
const FORM_EVENTS = ['input', 'change', 'submit', 'reset', 'paste']

/** The running code answers a click, a key or the like. The browser does not say so to a listener in a shadow tree. */
export function isUserActing(): boolean {
  const event: Partial<Event> = Object(globalThis.event)
  return 'view' in event || FORM_EVENTS.includes(event.type ?? '')
}

/** Whether a key asks for the file dialog. One that was pressed on something inside the root belongs to that. */
export function isOpeningKey({
  key,
  target,
  currentTarget,
}: Pick<KeyboardEvent, 'key' | 'target' | 'currentTarget'>): boolean {
  return target === currentTarget && ['Enter', ' '].includes(key)
}

/** Whether a click has a job of its own: a label's opens its input, a link's navigates, a field's sets the cursor. */
export function isForAnotherControl(event: Pick<Event, 'target' | 'currentTarget'>): boolean {
  const { target, currentTarget } = event as Record<keyof typeof event, Element>
  // An event that a test has made by hand has no element.
  if (!currentTarget) return false
  const control = target.closest('a[href], input, select, textarea, label')
  // React also hands on clicks from portals.
  if (!currentTarget.contains(target)) return true
  if (control?.tagName === 'LABEL') return Boolean((control as HTMLLabelElement).control)
  return control !== currentTarget && currentTarget.contains(control)
}

/** Outside text fields, browsers aim a paste at the selection or the body, so the focus has the first say. */
export function isPasteAimedAt(target: Element | null, event: Event): boolean {
  if (!target || isInDisabledFieldset(target)) return false
  const { activeElement } = target.getRootNode() as Partial<Document>
  return activeElement && activeElement !== target.ownerDocument.body
    ? target.contains(activeElement)
    : event.composedPath().includes(target)
}
