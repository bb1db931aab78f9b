import { listenForPaste } from '../../utils/listenForPaste'
import { isPasteAimedAt } from '../../utils/page'
import { undoAll, type Undo, type Zone } from './zone'

// A paste does not bubble through the zones that hold the focus, so they must know of each other.
const zones = new Set<Zone>()

function isInnermostTaker(zone: Zone, event: Event): boolean {
  const takers = [...zones].filter(({ element, isShut }) => !isShut() && isPasteAimedAt(element, event))
  const isInside = ({ element }: Zone): boolean => element !== zone.element && zone.element.contains(element)
  return takers.includes(zone) && !takers.some(isInside)
}

export function listenForPastes(zone: Zone): Undo {
  function listener(event: ClipboardEvent): void {
    if (!event.defaultPrevented && isInnermostTaker(zone, event)) zone.takePaste(event)
  }
  // An element cloned from a <template> joins the app's document only later.
  const pages = [...new Set([document, zone.element.ownerDocument])].filter((page) => page.documentElement)
  zones.add(zone)
  return undoAll([
    () => zones.delete(zone),
    ...pages.map((page) => listenForPaste(page.documentElement, () => zone.element, listener)),
  ])
}
