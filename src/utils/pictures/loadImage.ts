import { IS_DEVELOPMENT, warnOnce } from '../development'
import { loadsMedia } from '../simulatedDom'

export interface Size {
  width: number
  height: number
}

/** In milliseconds. Enough for a test's stand-in for `Image`, and less than Testing Library waits. */
const STAND_IN_PATIENCE = 500

/** jsdom and happy-dom fire neither `load` nor `error`, so the file would be in `preparing` for good. */
function giveUpSoon(giveUp: () => void): ReturnType<typeof setTimeout> {
  return setTimeout(() => {
    if (IS_DEVELOPMENT) {
      warnOnce(
        '`imageDimensions` refuses every image, since this DOM loads none. In tests, replace `Image` with a fake.',
      )
    }
    giveUp()
  }, STAND_IN_PATIENCE)
}

/**
 * An image element gives the size as shown, after any EXIF rotation, without decoding the pixels. There is none if
 * the file is no picture, or if the page's Content-Security-Policy forbids `blob:` images.
 */
export function loadImage(image: Blob, signal?: AbortSignal): Promise<Size | undefined> {
  // Not `throwIfAborted`, which the jsdom of Jest 29 lacks.
  if (signal?.aborted) throw signal.reason
  const element = new Image()
  const url = URL.createObjectURL(image)
  let abort: () => void
  let timer: ReturnType<typeof setTimeout> | undefined
  return new Promise<Size | undefined>((resolve, reject) => {
    abort = () => reject(signal?.reason)
    signal?.addEventListener('abort', abort)
    element.onload = () => resolve({ width: element.naturalWidth, height: element.naturalHeight })
    element.onerror = () => resolve(undefined)
    element.src = url
    if (!loadsMedia()) timer = giveUpSoon(() => resolve(undefined))
  }).finally(() => {
    clearTimeout(timer)
    signal?.removeEventListener('abort', abort)
    URL.revokeObjectURL(url)
  })
}
