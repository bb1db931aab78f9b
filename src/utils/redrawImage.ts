import { openCanvas } from './pictures/canvas'
import { isHappyDom } from './simulatedDom'

export interface Box {
  maxWidth?: number
  maxHeight?: number
}

export interface Encoding {
  type: string
  quality?: number
}

export interface Redrawn {
  /** There is none if the picture was decoded, but the browser could not draw it or would not hand it over. */
  blob: Blob | null
  isScaled: boolean
}

type ChooseEncoding = (drawing: CanvasRenderingContext2D) => Encoding

// A decoded photo takes some 50 MB, so they take turns.
let lastTurn: Promise<unknown> | undefined

/** Lends the decoded picture to `read`. The result is `null` if the browser cannot decode it or `signal` has aborted. */
export function withBitmap<T>(
  image: Blob,
  read: (bitmap: ImageBitmap) => T | Promise<T>,
  signal?: AbortSignal,
): Promise<T | null> {
  const turn = Promise.resolve(lastTurn)
    .then(async () => {
      if (signal?.aborted || isHappyDom()) return null
      // The browser applies the EXIF rotation here, and a new image has no EXIF to apply it again.
      const bitmap = await createImageBitmap(image)
      try {
        return await read(bitmap)
      } finally {
        bitmap.close()
      }
    })
    .catch(() => null)
  lastTurn = turn.then(() => {})
  return turn
}

async function redraw(bitmap: ImageBitmap, box: Box, chooseEncoding: ChooseEncoding): Promise<Redrawn> {
  const canvas = document.createElement('canvas')
  const scale = Math.min(1, (box.maxWidth || Infinity) / bitmap.width, (box.maxHeight || Infinity) / bitmap.height)
  const scaled = (side: number): number => Math.max(1, Math.round(side * scale))
  const blob = await new Promise<Blob | null>((resolve) => {
    const drawing = openCanvas(canvas, scaled(bitmap.width), scaled(bitmap.height))
    drawing.imageSmoothingQuality = 'high'
    drawing.drawImage(bitmap, 0, 0, canvas.width, canvas.height)
    const { type, quality } = chooseEncoding(drawing)
    canvas.toBlob(resolve, type, quality)
  }).catch(() => null)
  // Safari holds a canvas's memory long after its last use.
  canvas.width = 0
  return { blob, isScaled: scale < 1 }
}

/** The image upright and scaled down to fit the box. The caller has checked it against the limit on pixels. */
export function redrawImage(
  image: Blob,
  box: Box,
  chooseEncoding: ChooseEncoding,
  signal?: AbortSignal,
): Promise<Redrawn | null> {
  return withBitmap(image, (bitmap) => redraw(bitmap, box, chooseEncoding), signal)
}
