import { dimensionError, UNREADABLE_IMAGE } from './dimensionErrors'
import { mimeTypeOf } from './mimeType'
import { readHeader } from './pictures/header'
import { isCutOff } from './pictures/isCutOff'
import { loadImage, type Size } from './pictures/loadImage'
import { hasTooManyPixels } from './pictures/pixelLimit'
import { svgAttributes, svgSize } from './pictures/svgSize'
import { withBitmap } from './redrawImage'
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

/** There is no list of errors for a picture that cannot be read. */
type Check = (image: Blob, limits: DimensionLimits, signal: AbortSignal) => Promise<FileError[] | undefined>

const SVG = 'image/svg+xml'
const SOUND_SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>'

function sideErrors(side: 'Width' | 'Height', actual: number, min = 0, max = Infinity): FileError[] {
  if (actual < min) return [dimensionError(`min${side}`, min, actual)]
  if (actual > max) return [dimensionError(`max${side}`, max, actual)]
  return []
}

function sizeErrors({ width, height }: Size, limits: DimensionLimits): FileError[] {
  return [
    ...sideErrors('Width', width, limits.minWidth, limits.maxWidth),
    ...sideErrors('Height', height, limits.minHeight, limits.maxHeight),
  ]
}

const checkInSimulatedDom: Check = async (image, limits, signal) => {
  const size = await loadImage(image, signal)
  return size && sizeErrors(size, limits)
}

const checkSvg: Check = async (image, limits, signal) => {
  const attributes = await svgAttributes(image).catch(() => undefined)
  if (!(await loadImage(image, signal))) {
    // If a sound one fails too, it is the page's Content-Security-Policy that objects.
    if (!attributes || (await loadImage(new Blob([SOUND_SVG], { type: SVG }), signal))) return undefined
  }
  const size = svgSize(attributes ?? '')
  return size ? sizeErrors(size, limits) : []
}

const checkPixels: Check = async (image, limits, signal) => {
  const header = await readHeader(image)
  if (await isCutOff(image)) return undefined
  const shown = await loadImage(image, signal)
  if (hasTooManyPixels(header)) return sizeErrors(shown ?? header, limits)
  const errors = shown && sizeErrors(shown, limits)
  // A browser decodes any JPEG that loads and is whole, so a batch of photos need not wait for that.
  if (errors && (errors.length > 0 || header.format === 'jpeg')) return errors
  // This finds damaged pixels, and needs no URL that a Content-Security-Policy could forbid.
  return (await withBitmap(image, (bitmap) => sizeErrors(bitmap, limits), signal)) ?? undefined
}

/** A validator of an image's size as shown. It refuses an image that cannot be read whole, and lets other files pass. */
export function imageDimensions(limits: DimensionLimits = {}): SharedValidator {
  return async (subject, { signal }) => {
    const file = 'file' in subject ? subject.file : subject
    const type = mimeTypeOf(file)
    if (!type.startsWith('image/')) return null
    const checkInBrowser = type === SVG ? checkSvg : checkPixels
    const check = loadsMedia() ? checkInBrowser : checkInSimulatedDom
    const errors = await check(file.slice(0, file.size, type), limits, signal)
    if (signal.aborted) throw signal.reason
    if (!errors) return { code: 'validation-error', message: UNREADABLE_IMAGE }
    return errors.length > 0 ? errors : null
  }
}
