import { mimeTypeOf } from '../utils/mimeType'
import { formatFor, isStillPicture, toPictureFile } from '../utils/pictureFormats'
import { notePath, relativePathOf, renamePath } from '../utils/relativePath'
import { turnedSize, type Rect } from './geometry'

const QUALITY = 0.92
/** The largest canvas that every current browser gives. Safari on iOS gives no more. */
const SAFE_PIXELS = 4096 * 4096
/** How PNG, WebP, BMP, and AVIF or HEIC begin. A JPEG begins with bytes that are no text. */
const SIGNATURES = /^(.PNG|RIFF|BM|.{4}ftyp)/s

/** From the file's first bytes. A GIF or an SVG under another name is found out too. */
export async function mayBeEditable(file: File): Promise<boolean> {
  try {
    const head = new Uint8Array(await file.slice(0, 8).arrayBuffer())
    const isJpeg = head[0] === 0xff && head[1] === 0xd8
    return (isJpeg || SIGNATURES.test(String.fromCharCode(...head))) && (await isStillPicture(file, mimeTypeOf(file)))
  } catch {
    return false
  }
}

/** The picture upright, as its EXIF says. There is none if it cannot be edited. */
export async function decode(file: File): Promise<ImageBitmap | undefined> {
  return (await mayBeEditable(file)) ? createImageBitmap(file).catch(() => undefined) : undefined
}

/** Fills the canvas with a part of the rotated picture. It throws if the browser has no canvas of that size. */
export function draw(
  canvas: HTMLCanvasElement,
  picture: ImageBitmap,
  turns: number,
  part: Rect,
  scale: number,
): CanvasRenderingContext2D {
  canvas.width = Math.max(1, Math.floor(part.width * scale))
  canvas.height = Math.max(1, Math.floor(part.height * scale))
  const drawing = canvas.getContext('2d')
  if (!drawing) throw new RangeError('The canvas is too large.')
  const whole = turnedSize(picture, turns)
  // At full size each pixel is copied as it is.
  drawing.imageSmoothingEnabled = scale < 1
  drawing.imageSmoothingQuality = 'high'
  drawing.scale(canvas.width / part.width, canvas.height / part.height)
  drawing.translate(whole.width / 2 - part.x, whole.height / 2 - part.y)
  drawing.rotate((turns * Math.PI) / 2)
  drawing.drawImage(picture, -picture.width / 2, -picture.height / 2)
  return drawing
}

async function encode(type: string, picture: ImageBitmap, turns: number, part: Rect, scale: number): Promise<Blob> {
  const canvas = document.createElement('canvas')
  try {
    const format = formatFor(draw(canvas, picture, turns, part, scale), type)
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, format, QUALITY))
    if (!blob) throw new RangeError('The canvas is too large.')
    return blob
  } finally {
    // Safari holds a canvas's memory long after its last use.
    canvas.width = 0
  }
}

/** That part of the rotated picture, as a file. It rejects if the browser cannot make it. */
export async function editedFile(file: File, picture: ImageBitmap, turns: number, part: Rect): Promise<File> {
  if (turns === 0 && part.width === picture.width && part.height === picture.height) return file
  const encodeAt = (scale: number): Promise<Blob> => encode(mimeTypeOf(file), picture, turns, part, scale)
  const safeScale = Math.sqrt(SAFE_PIXELS / (part.width * part.height))
  const blob = await (safeScale < 1 ? encodeAt(1).catch(() => encodeAt(safeScale)) : encodeAt(1))
  const edited = toPictureFile(blob, file)
  notePath(edited, renamePath(relativePathOf(file), edited.name))
  return edited
}
