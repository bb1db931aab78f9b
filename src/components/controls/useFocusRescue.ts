import { useCallback, useRef } from 'react'
import { useZone } from '../ZoneContext'

/** A ref for a control that may vanish while it has the focus. Focus in the zone is what loads the extras. */
export function useFocusRescue(): (control: HTMLElement | null) => void {
  const { rescueFocus } = useZone().extras
  const attached = useRef<HTMLElement | null>(null)
  return useCallback(
    (control) => {
      const leaving = attached.current
      if (leaving && (leaving.getRootNode() as Document).activeElement === leaving) rescueFocus?.(leaving)
      attached.current = control
    },
    [rescueFocus],
  )
}
