import { useEffect, type RefObject } from 'react'

/** Calls the listener once the element is laid out, and whenever its size changes. Keep the listener stable. */
export function useResize(ref: RefObject<Element | null>, listener: (() => void) | false): void {
  useEffect(() => {
    if (!listener || !globalThis.ResizeObserver) return undefined
    const observer = new ResizeObserver(listener)
    observer.observe(ref.current!)
    return () => observer.disconnect()
  }, [ref, listener])
}
