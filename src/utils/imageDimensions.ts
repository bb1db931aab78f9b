import { IS_DEVELOPMENT, warnOnce } from './development'
import { dimensionError, UNREADABLE_IMAGE } from './dimensionErrors'
import { mimeTypeOf } from './mimeType'
import type { FileError, SharedValidator } from './rules'
import { loadsMedia } from './simulatedDom'

/** In pixels, inclusive. */
export interface DimensionLimits {
  /** @default 0 */
  minWidth?: number
  /** @default no limit */
  maxWidth?: number
  /** @default 0 */
  minHeight?: number
  /** @default no limit */
  maxHeight?: number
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

/** An image element gives the size as shown, after any EXIF rotation, without decoding the pixels. */
function load(image: Blob, signal: AbortSignal): Promise<HTMLImageElement | undefined> {
  // Not `throwIfAborted`, which the jsdom of Jest 29 lacks.
  if (signal.aborted) throw signal.reason
  const element = new Image()
  const url = URL.createObjectURL(image)
  let abort: () => void
  let timer: ReturnType<typeof setTimeout> | undefined
  return new Promise<HTMLImageElement | undefined>((resolve, reject) => {
    abort = () => reject(signal.reason)
    signal.addEventListener('abort', abort)
    element.onload = () => resolve(element)
    element.onerror = () => resolve(undefined)
    element.src = url
    if (!loadsMedia()) timer = giveUpSoon(() => resolve(undefined))
  }).finally(() => {
    clearTimeout(timer)
    signal.removeEventListener('abort', abort)
    URL.revokeObjectURL(url)
  })
}

function sideErrors(side: 'Width' | 'Height', actual: number, min = 0, max = Infinity): FileError[] {
  if (actual < min) return [dimensionError(`min${side}`, min, actual)]
  if (actual > max) return [dimensionError(`max${side}`, max, actual)]
  return []
}

/** A validator of an image's size as shown. It refuses an image that cannot be read, and lets other files pass. */
export function imageDimensions({ minWidth, maxWidth, minHeight, maxHeight }: DimensionLimits): SharedValidator {
  return async (subject, { signal }) => {
    const file = 'file' in subject ? subject.file : subject
    const type = mimeTypeOf(file)
    if (!type.startsWith('image/')) return null
    const image = await load(file.slice(0, file.size, type), signal)
    if (!image) return { code: 'validation-error', message: UNREADABLE_IMAGE }
    const errors = [
      ...sideErrors('Width', image.naturalWidth, minWidth, maxWidth),
      ...sideErrors('Height', image.naturalHeight, minHeight, maxHeight),
    ]
    return errors.length > 0 ? errors : null
  }
}
