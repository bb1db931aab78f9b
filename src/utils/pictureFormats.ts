// What `compressImage` and the editor may redraw, and in which format they save it.
import { mimeTypeOf } from './mimeType'

/** A canvas would keep only the first frame of a GIF, the first page of a TIFF, and an SVG as pixels. */
const UNTOUCHED_FORMATS = ['gif', 'svg', 'tiff']
const FORMATS_WITH_ALPHA = ['png', 'webp']
/** In pixels. Chromium cuts off the rest of a longer side, and reports no error. */
const LONGEST_SIDES: Record<string, number> = { 'image/jpeg': 65_500, 'image/webp': 16_383 }

/** How much of a file is searched for the marks of an animation. */
const HEAD_BYTES = 64 * 1024
const ANIMATED_WEBP = /^RIFF.{4}WEBPVP8X.{14}(ICCP.*)?ANIM/s
const ANIMATED_AVIF = /^.{4}ftypavis/s

const isOneOf = (formats: string[], type: string): boolean => formats.some((format) => type.includes(format))

function hasTransparency(drawing: CanvasRenderingContext2D): boolean {
  const { data } = drawing.getImageData(0, 0, drawing.canvas.width, drawing.canvas.height)
  for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha]! < 255) return true
  return false
}

/** Throws if the format cannot hold the whole drawing. */
export function formatFor(drawing: CanvasRenderingContext2D, type: string): string {
  let format = type
  // Also for a JPEG, which may be a PNG under the wrong name.
  if (!isOneOf(FORMATS_WITH_ALPHA, type)) format = hasTransparency(drawing) ? 'image/png' : 'image/jpeg'
  const side = Math.max(drawing.canvas.width, drawing.canvas.height)
  if (side > (LONGEST_SIDES[format] ?? Infinity)) throw new RangeError(`${format} cannot hold ${side} pixels a side.`)
  return format
}

/** Its animation chunk comes before its first pixels. */
function isAnimatedPng(head: string): boolean {
  const [beforePixels = ''] = head.split('IDAT', 1)
  return head.startsWith('PNG', 1) && beforePixels.includes('acTL')
}

export async function isStillPicture(file: File, type: string): Promise<boolean> {
  if (!type.startsWith('image/') || isOneOf(UNTOUCHED_FORMATS, type)) return false
  const head = new TextDecoder('latin1').decode(await file.slice(0, HEAD_BYTES).arrayBuffer())
  return !isAnimatedPng(head) && !ANIMATED_WEBP.test(head) && !ANIMATED_AVIF.test(head)
}

/** The redrawn picture under the original's name, with another extension if its format has changed. */
export function toPictureFile(redrawn: Blob, original: File): File {
  const { type } = redrawn
  const extension = type === 'image/jpeg' ? 'jpg' : type.slice('image/'.length)
  const name = type === mimeTypeOf(original) ? original.name : `${original.name.replace(/\.\w+$/, '')}.${extension}`
  return new File([redrawn], name, { type, lastModified: original.lastModified })
}
