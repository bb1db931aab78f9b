import { isTextPaste } from '../../utils/filesFromEvent'
import { isPasteAimedAt, listenOn } from '../../utils/page'
import type { Undo, Zone } from './zone'

// A paste does not bubble through the zones that hold the focus, so they must know of each other.
const zones = new Set<Zone>()

function isInnermostTaker(zone: Zone, event: Event): boolean {
  const takers = [...zones].filter(({ element, isShut }) => !isShut() && isPasteAimedAt(element, event))
  const isInside = ({ element }: Zone): boolean => element !== zone.element && zone.element.contains(element)
  return takers.includes(zone) && !takers.some(isInside)
}

export function listenForPastes(zone: Zone): Undo {
  // An element cloned from a <template> joins the app's document only later.
  const roots = [document.documentElement, zone.element.ownerDocument.documentElement]
  const stopListening = listenOn(roots, ['paste'], (event: ClipboardEvent) => {
    if (event.defaultPrevented || !event.clipboardData?.files?.length || isTextPaste(event)) return
    if (!isInnermostTaker(zone, event)) return
    event.preventDefault()
    zone.take(event)
  })
  zones.add(zone)
  return () => {
    zones.delete(zone)
    stopListening()
  }
}
