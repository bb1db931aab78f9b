/** The browser's privacy settings keep the page from reading what it has drawn. */
export class BlockedCanvasError extends Error {}

/** Of 255. Brave, Safari and Firefox may change a few pixels by less than this, which does a picture no harm. */
export const NOISE = 8
const SAMPLE_WIDTH = 8

/**
 * Gives the canvas this size, and throws unless what is drawn on it can be read back. Neither fault raises an error:
 * Firefox with `privacy.resistFingerprinting` reads out stripes, and a canvas past a browser's size limit stays blank.
 */
export function openCanvas(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  canvas.width = width
  canvas.height = height
  // Said outright, or Chromium warns of the second read.
  const drawing = canvas.getContext('2d', { willReadFrequently: false })
  if (!drawing) throw new RangeError('The canvas is too large.')
  const length = Math.min(width, SAMPLE_WIDTH)
  const corner = [width - length, height - 1, length, 1] as const
  const colour = [40, 200, 120, 255]
  drawing.fillStyle = `rgb(${colour.slice(0, 3).join()})`
  drawing.fillRect(...corner)
  const { data } = drawing.getImageData(...corner)
  drawing.clearRect(...corner)
  if (data.every((value) => value <= NOISE)) throw new RangeError('The canvas is too large.')
  if (data.some((value, index) => Math.abs(value - colour[index % 4]!) > NOISE)) throw new BlockedCanvasError()
  return drawing
}
