import { redrawImage } from '../../utils/redrawImage'

/** Sharp at several times the default thumbnail's size, in case the app's CSS enlarges it. */
const BOX = { maxWidth: 512, maxHeight: 512 }

function whenInView(element: Element, signal: AbortSignal): Promise<void> {
  // An observer sees only into its own window, and a portal may lead to another.
  const view = element.ownerDocument.defaultView ?? window
  return new Promise((resolve) => {
    const observer = new view.IntersectionObserver((entries) => {
      if (!entries.at(-1)!.isIntersecting) return
      observer.disconnect()
      resolve()
    })
    observer.observe(element)
    signal.addEventListener('abort', () => observer.disconnect())
  })
}

/** Once the element is in view, the URL of a small copy, which the signal revokes. `null` if none could be made. */
export async function makeSmallCopy(photo: Blob, element: Element, signal: AbortSignal): Promise<string | null> {
  if (signal.aborted) return null
  await whenInView(element, signal)
  const copy = (await redrawImage(photo, BOX, () => photo, signal))?.blob
  if (!copy || signal.aborted) return null
  const url = URL.createObjectURL(copy)
  signal.addEventListener('abort', () => URL.revokeObjectURL(url))
  return url
}
