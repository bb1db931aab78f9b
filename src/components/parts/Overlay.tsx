import type { ReactElement } from 'react'
import { Icon } from '../controls/Icon'
import { useZone } from '../ZoneContext'

/** Inline, so that a zone under it gets the drop even where the stylesheet is not loaded. */
const SEE_THROUGH = { pointerEvents: 'none' } as const

/** A popover, since a transformed ancestor would hold a fixed element inside itself. */
function show(element: HTMLDivElement | null): void {
  if (element?.isConnected) element.showPopover?.()
}

/** Covers the window while files are dragged over it. */
export function Overlay({ isRejected }: { isRejected: boolean }): ReactElement {
  const { labels, limits } = useZone()
  return (
    <div
      ref={show}
      popover="manual"
      className="dzu-overlay"
      style={SEE_THROUGH}
      data-reject={isRejected || undefined}
      aria-hidden
    >
      <div>
        <Icon name={isRejected ? 'cancel' : 'start'} />
        <span>{labels.dropAnywhere}</span>
        <small>{labels.limits(limits)}</small>
      </div>
    </div>
  )
}
