import { mimeTypeOf } from './mimeType'
import { formatFor, isStillPicture, toPictureFile } from './pictureFormats'
import { readHeader } from './pictures/header'
import { isCutOff } from './pictures/isCutOff'
import { hasTooManyPixels, MAX_PIXELS } from './pictures/pixelLimit'
import { withoutLocation } from './pictures/withoutLocation'
import { redrawImage, type Box, type Redrawn } from './redrawImage'
import { loadsMedia } from './simulatedDom'

export interface CompressOptions {
  /**
   * The largest width in pixels. The image keeps its proportions and is never enlarged.
   * @default no limit
   */
  maxWidth?: number
  /**
   * The largest height in pixels.
   * @default no limit
   */
  maxHeight?: number
  /**
   * From 0 to 1, for JPEG and WebP.
   * @default 0.8
   */
  quality?: number
}

function tooManyPixels(actual: number): Error {
  const message = `Too large to process. Choose a picture of at most ${MAX_PIXELS / 1e6} megapixels`
  return Object.assign(new RangeError(message), { code: 'too-many-pixels', limit: MAX_PIXELS, actual })
}

async function redrawIfStill(file: File, box: Box, quality: number, signal?: AbortSignal): Promise<Redrawn | null> {
  const type = mimeTypeOf(file)
  const header = await readHeader(file)
  if (!isStillPicture(header, type)) return null
  if (hasTooManyPixels(header)) throw tooManyPixels(header.width * header.height)
  // Firefox would fill in the missing part, and the damage could no longer be found.
  if (await isCutOff(file)) return null
  return redrawImage(file, box, (drawing) => ({ type: formatFor(drawing, type), quality }), signal)
}

/**
 * A `transform` that scales an image down and encodes it again. JPEG, PNG and WebP keep their format; others become
 * JPEG, or PNG if transparent. The original is kept, without its location, if it fits and is smaller, is no still
 * picture, or cannot be redrawn whole. A picture of more than 250 megapixels is refused.
 */
export function compressImage({ quality = 0.8, ...box }: CompressOptions = {}): (
  file: File,
  context?: { signal?: AbortSignal },
) => Promise<File> {
  if (!(quality >= 0 && quality <= 1)) {
    throw new RangeError(`machine-dropzone: \`quality\` must be from 0 to 1, not ${quality}.`)
  }
  for (const name of ['maxWidth', 'maxHeight'] as const) {
    const pixels = box[name] ?? Infinity
    if (!(pixels >= 1)) throw new RangeError(`machine-dropzone: \`${name}\` must be 1 or more.`)
  }
  return async (file, { signal } = {}) => {
    if (!mimeTypeOf(file).startsWith('image/') || !loadsMedia()) return file
    const { blob, isScaled } = (await redrawIfStill(file, box, quality, signal)) ?? {}
    if (signal?.aborted) throw signal.reason
    if (blob && isScaled) return toPictureFile(blob, file)
    const original = await withoutLocation(file)
    return blob && blob.size < original.size ? toPictureFile(blob, file) : original
  }
}
