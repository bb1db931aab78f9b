import { useEffect, useState, type RefObject } from 'react'
import { makeSmallCopy } from './smallCopy'

/**
 * The URL of a small copy of a photo, made once its element has come into view. A browser that is given the photo
 * itself keeps all its pixels, some 50 MB, however small it is drawn. `null` if no copy could be made.
 */
export function useSmallCopy(photo: Blob | undefined, element: RefObject<Element | null>): string | null | undefined {
  const [url, setUrl] = useState<string | null>()
  useEffect(() => {
    if (!photo) return undefined
    const controller = new AbortController()
    const { signal } = controller
    void makeSmallCopy(photo, element.current!, signal)
      .catch(() => null)
      .then((made) => {
        if (!signal.aborted) setUrl(made)
      })
    return () => {
      controller.abort()
      setUrl(undefined)
    }
  }, [photo, element])
  return url
}
