/** The element that has the focus, also inside shadow roots. */
export function focusedIn(root: Document | ShadowRoot): Element | null {
  const focused = root.activeElement
  return (focused?.shadowRoot && focusedIn(focused.shadowRoot)) ?? focused
}

function focusFirst(page: Document, findCandidates: () => (Element | null | undefined)[]): void {
  const hasFocus = (): boolean => ![null, page.body].includes(page.activeElement as HTMLElement | null)
  if (hasFocus()) return
  for (const candidate of findCandidates() as (HTMLElement | null | undefined)[]) {
    candidate?.focus({ preventScroll: true })
    if (hasFocus()) return
  }
}

/** Gives the focus back to where it was. After a drop it was nowhere, and then it goes into the zone. */
export function returnFocus(opener: Element | null | undefined, zone: HTMLElement | null | undefined): void {
  const page = (zone ?? opener)?.ownerDocument ?? document
  const inZone = (selector: string): Element[] => Array.from(zone?.querySelectorAll(selector) ?? [])
  const findCandidates = () => [opener, ...inZone('input[type=file]'), ...inZone('button'), zone]
  focusFirst(page, findCandidates)
  // Again once React has shown the outcome, which may take that control away.
  setTimeout(() => focusFirst(page, findCandidates))
}
