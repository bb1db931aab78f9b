import { createContext, useState, type RefObject } from 'react'
import { useLayoutEffect } from '../../hooks/useLayoutEffect'
import { watchRestyled, type Restyled } from './watchRestyled'

/** In a restyled zone the rows are the zone's own items, as CSS for react-dropzone-uploader expects. */
export const RestyledContext = /* @__PURE__ */ createContext<Restyled>(undefined)

/** What the app's CSS has done to the zone. It is judged anew each time the list has been empty. */
export function useRestyled(ref: RefObject<HTMLElement | null>, hasFiles: boolean): Restyled {
  const [restyled, setRestyled] = useState<Restyled>()
  useLayoutEffect(() => {
    const zone = ref.current
    return zone && hasFiles && typeof ResizeObserver !== 'undefined' ? watchRestyled(zone, setRestyled) : undefined
  }, [ref, hasFiles])
  return restyled
}
