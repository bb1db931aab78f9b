// What `compressImage` and the editor may redraw, and in which format they save it.
import { mimeTypeOf } from './mimeType'
import { NOISE } from './pictures/canvas'
import type { Header } from './pictures/header'

const TYPES_WITH_ALPHA = ['image/png', 'image/webp']
/** In pixels. Chromium cuts off the rest of a longer side, and reports no error. */
const LONGEST_SIDES: Record<string, number> = { 'image/jpeg': 65_500, 'image/webp': 16_383 }

/** How many pixels are read back at a time, so that a large picture is not held twice. */
const BAND_PIXELS = 4_000_000

function hasTransparency(drawing: CanvasRenderingContext2D): boolean {
  const { width, height } = drawing.canvas
  const rows = Math.ceil(BAND_PIXELS / width)
  for (let top = 0; top < height; top += rows) {
    const { data } = drawing.getImageData(0, top, width, Math.min(rows, height - top))
    for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha]! < 255 - NOISE) return true
  }
  return false
}

/** Throws if the format cannot hold the whole drawing. */
export function formatFor(drawing: CanvasRenderingContext2D, type: string): string {
  let format = type
  // Also for a JPEG, which may be a PNG under the wrong name.
  if (!TYPES_WITH_ALPHA.includes(type)) format = hasTransparency(drawing) ? 'image/png' : 'image/jpeg'
  const side = Math.max(drawing.canvas.width, drawing.canvas.height)
  if (side > (LONGEST_SIDES[format] ?? Infinity)) throw new RangeError(`${format} cannot hold ${side} pixels a side.`)
  return format
}

/** A canvas would keep only the first frame of a GIF, the first page of a TIFF, and an SVG as pixels. */
export function isStillPicture({ format, width, isAnimated }: Header, type: string): boolean {
  const isSvg = !format && type.includes('svg')
  return width > 0 && !isAnimated && !isSvg && format !== 'gif' && format !== 'tiff'
}

/** The redrawn picture under the original's name, with another extension if its format has changed. */
export function toPictureFile(redrawn: Blob, original: File): File {
  const { type } = redrawn
  const extension = type === 'image/jpeg' ? 'jpg' : type.slice('image/'.length)
  const name = type === mimeTypeOf(original) ? original.name : `${original.name.replace(/\.\w+$/, '')}.${extension}`
  return new File([redrawn], name, { type, lastModified: original.lastModified })
}
