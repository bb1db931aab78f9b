import { useMemo, type ReactElement } from 'react'
import { useDropzoneSelector } from '../../hooks/useDropzoneSelector'
import { throttlesOf } from '../../uploader/throttle'
import { isUserActing } from '../../utils/page'
import type { Rendering } from './renderParts'
import { renderZone } from './renderZone'

/** A controlled input loses keys if its render is put off, and in a shadow tree there is no telling when the user types. */
function mayPutOff(zone: Element | null): boolean {
  return zone !== null && zone.getRootNode() === zone.ownerDocument && !isUserActing()
}

/**
 * Apps often render again for each file that finishes, which would take a long list quadratic time. So while one is at
 * work, the zone is rendered once in each of the dropzone's pauses, and whenever the user is waiting for the result.
 */
export function usePacedRender(rendering: Rendering): ReactElement {
  const { dropzone, root } = rendering
  // oxlint-disable-next-line react/refs -- it decides only when the result is shown, not what it is
  const occasion = (mayPutOff(root.current) && throttlesOf(dropzone).list.longPause) || rendering
  // oxlint-disable-next-line react-hooks/exhaustive-deps -- falling behind is the point
  const shown = useMemo(() => ({ rendering, element: renderZone(rendering) }), [occasion])
  const isBehind = shown.rendering !== rendering
  useDropzoneSelector(dropzone, () => isBehind && throttlesOf(dropzone).list.longPause)
  return shown.element
}
