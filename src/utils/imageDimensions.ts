import { mimeTypeOf } from './mimeType'
import type { FileError, SharedValidator } from './rules'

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

/** An image element gives the size as shown, after any EXIF rotation, without decoding the pixels. */
function load(image: Blob, signal: AbortSignal): Promise<HTMLImageElement | undefined> {
  signal.throwIfAborted()
  const element = new Image()
  const url = URL.createObjectURL(image)
  let abort: () => void
  return new Promise<HTMLImageElement | undefined>((resolve, reject) => {
    abort = () => reject(signal.reason)
    signal.addEventListener('abort', abort)
    element.onload = () => resolve(element)
    element.onerror = () => resolve(undefined)
    element.src = url
  }).finally(() => {
    signal.removeEventListener('abort', abort)
    URL.revokeObjectURL(url)
  })
}

const refusal = (message: string): FileError => ({ code: 'validation-error', message })

function sideErrors(side: string, actual: number, min = 0, max = Infinity): FileError[] {
  if (actual < min) return [{ ...refusal(`Must be at least ${min} pixels ${side}, not ${actual}`), limit: min, actual }]
  if (actual > max) return [{ ...refusal(`Must be at most ${max} pixels ${side}, not ${actual}`), limit: max, actual }]
  return []
}

/** A validator of an image's size as shown. It refuses an image that cannot be read, and lets other files pass. */
export function imageDimensions({ minWidth, maxWidth, minHeight, maxHeight }: DimensionLimits): SharedValidator {
  return async (subject, { signal }) => {
    const file = 'file' in subject ? subject.file : subject
    const type = mimeTypeOf(file)
    if (!type.startsWith('image/')) return null
    const image = await load(file.slice(0, file.size, type), signal)
    if (!image) return refusal('This browser cannot read the image')
    const errors = [
      ...sideErrors('wide', image.naturalWidth, minWidth, maxWidth),
      ...sideErrors('high', image.naturalHeight, minHeight, maxHeight),
    ]
    return errors.length > 0 ? errors : null
  }
}
