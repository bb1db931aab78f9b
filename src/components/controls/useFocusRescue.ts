import { useCallback, useRef } from 'react'
import { rescueFocus } from './rescueFocus'

/** A ref for a control that may vanish while it has the focus. */
export function useFocusRescue(): (control: HTMLElement | null) => void {
  const attached = useRef<HTMLElement | null>(null)
  return useCallback((control) => {
    const leaving = attached.current
    if (leaving && (leaving.getRootNode() as Document).activeElement === leaving) rescueFocus(leaving)
    attached.current = control
  }, [])
}
