import { mimeTypeOf } from '../utils/mimeType'
import { formatFor, isStillPicture, toPictureFile } from '../utils/pictureFormats'
import { BlockedCanvasError, openCanvas } from '../utils/pictures/canvas'
import { readHeader, type Header } from '../utils/pictures/header'
import { isCutOff } from '../utils/pictures/isCutOff'
import { hasTooManyPixels } from '../utils/pictures/pixelLimit'
import { notePath, relativePathOf, renamePath } from '../utils/relativePath'
import { turnedSize, type Rect, type Size } from './geometry'

const QUALITY = 0.92
/** The largest canvas that every current browser gives. Safari on iOS gives no more. */
const SAFE_PIXELS = 4096 * 4096
/** What is tried, in turn, for an edited JPEG or WebP that has grown past the size limit. Then it loses pixels. */
const LOWER_QUALITIES = [0.85, 0.75, 0.6, 0.45]

/** A picture that is ready for editing, or the reason why the person cannot edit it. */
export type Opened = { picture?: ImageBitmap; hasTooManyPixels?: boolean }

/** From the file's bytes, so a GIF or an SVG under another name is found out too. */
export async function editableHeader(file: File): Promise<Header | undefined> {
  const header = await readHeader(file)
  return header.format && isStillPicture(header, mimeTypeOf(file)) ? header : undefined
}

/** The picture upright, as its EXIF says. There is none for a file that is no still picture, or is damaged. */
export async function openPicture(file: File): Promise<Opened | undefined> {
  const header = await editableHeader(file)
  if (header && hasTooManyPixels(header)) return { hasTooManyPixels: true }
  if (!header || (await isCutOff(file))) return undefined
  return createImageBitmap(file).then(
    (picture) => ({ picture }),
    () => undefined,
  )
}

export function scaledSize({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.floor(width * scale)), height: Math.max(1, Math.floor(height * scale)) }
}

/** Fills the canvas with a part of the rotated picture. */
export function draw(drawing: CanvasRenderingContext2D, picture: ImageBitmap, turns: number, part: Rect): void {
  const { canvas } = drawing
  const whole = turnedSize(picture, turns)
  // At full size each pixel is copied as it is.
  drawing.imageSmoothingEnabled = canvas.width < part.width || canvas.height < part.height
  drawing.imageSmoothingQuality = 'high'
  drawing.scale(canvas.width / part.width, canvas.height / part.height)
  drawing.translate(whole.width / 2 - part.x, whole.height / 2 - part.y)
  drawing.rotate((turns * Math.PI) / 2)
  drawing.drawImage(picture, -picture.width / 2, -picture.height / 2)
}

interface Cut {
  picture: ImageBitmap
  turns: number
  part: Rect
}

/** At the best quality that fits into `maxBytes`, or else at the lowest. */
async function encode({ picture, turns, part }: Cut, type: string, scale: number, maxBytes: number): Promise<Blob> {
  const canvas = document.createElement('canvas')
  try {
    const { width, height } = scaledSize(part, scale)
    const drawing = openCanvas(canvas, width, height)
    draw(drawing, picture, turns, part)
    const format = formatFor(drawing, type)
    const save = (quality: number): Promise<Blob | null> =>
      new Promise((resolve) => canvas.toBlob(resolve, format, quality))
    let blob = await save(QUALITY)
    for (const quality of LOWER_QUALITIES) {
      if (blob && blob.size > maxBytes && blob.type !== 'image/png') blob = await save(quality)
    }
    if (!blob) throw new RangeError('The canvas is too large.')
    return blob
  } finally {
    // Safari holds a canvas's memory long after its last use.
    canvas.width = 0
  }
}

async function encodeToFit(cut: Cut, type: string, maxBytes: number): Promise<Blob> {
  const { width, height } = cut.part
  const safeScale = Math.sqrt(SAFE_PIXELS / (width * height))
  let scale = 1
  let blob = await encode(cut, type, scale, maxBytes).catch((error: unknown) => {
    if (safeScale >= 1 || error instanceof BlockedCanvasError) throw error
    scale = safeScale
    return encode(cut, type, scale, maxBytes)
  })
  while (blob.size > maxBytes && scale * Math.max(width, height) > 1) {
    // Bytes go roughly with the area. A little less, so that one more try is usually enough.
    scale *= 0.95 * Math.sqrt(maxBytes / blob.size)
    blob = await encode(cut, type, scale, maxBytes)
  }
  return blob
}

/** That part of the rotated picture, as a file. It rejects if the browser cannot make it. */
export async function editedFile(file: File, cut: Cut, maxBytes: number): Promise<File> {
  const { picture, turns, part } = cut
  if (turns === 0 && part.width === picture.width && part.height === picture.height) return file
  // Editing must not push a picture over the limit. One that was over it already is left to `transform` and the rules.
  const blob = await encodeToFit(cut, mimeTypeOf(file), file.size <= maxBytes ? maxBytes : Infinity)
  const edited = toPictureFile(blob, file)
  notePath(edited, renamePath(relativePathOf(file), edited.name))
  return edited
}
