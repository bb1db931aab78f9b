import { mimeTypeOf } from './mimeType'
import { formatFor, isStillPicture, toPictureFile } from './pictureFormats'
import { redrawImage } from './redrawImage'

export interface CompressOptions {
  /**
   * In pixels. The image keeps its proportions and is never enlarged.
   * @default no limit
   */
  maxWidth?: number
  /** @default no limit */
  maxHeight?: number
  /**
   * From 0 to 1, for JPEG and WebP.
   * @default 0.8
   */
  quality?: number
}

/**
 * A `transform` that scales an image down and encodes it again. JPEG, PNG and WebP keep their format; others become
 * JPEG, or PNG if transparent. The original is kept if it is smaller, is no still picture, or cannot be redrawn whole.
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
    const type = mimeTypeOf(file)
    if (!(await isStillPicture(file, type).catch(() => false))) return file
    const result = await redrawImage(file, box, (drawing) => ({ type: formatFor(drawing, type), quality }), signal)
    if (signal?.aborted) throw signal.reason
    return result && result.size < file.size ? toPictureFile(result, file) : file
  }
}
