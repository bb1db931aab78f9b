const MODAL = 'dialog[open], [role=dialog], [role=alertdialog], [aria-modal=true]'
const BEHIND_A_MODAL = '[inert], [aria-hidden=true]'

function isInFixedLayer(element: Element | null): boolean {
  return element !== null && (getComputedStyle(element).position === 'fixed' || isInFixedLayer(element.parentElement))
}

export const isInAppModal = (element: Element): boolean => Boolean(element.parentElement?.closest(MODAL))

/**
 * A place inside the app's own modal, if one is open. Anywhere else, that modal would take a press in the editor for
 * one outside, and would hide the editor from screen readers.
 */
export function placeInAppModal(page: Document, opener: Element | null | undefined): Element | undefined {
  const aroundOpener = opener?.closest(MODAL)
  if (aroundOpener?.isConnected) return aroundOpener
  // A modal that does not say that it is one.
  if (opener?.parentElement && isInFixedLayer(opener.parentElement)) return opener.parentElement
  // After a drop, the focus may be nowhere.
  return Array.from(page.querySelectorAll(MODAL)).findLast(
    (modal) => !modal.matches('.dzu-editor') && !modal.closest(BEHIND_A_MODAL) && modal.getClientRects().length > 0,
  )
}
