import { Bytes } from './Bytes'
import { loadImage } from './loadImage'
import { boxes, findBox, findPart, formatOf, GIF_FRAME, gifBlocks, jpegSegments, pngChunks, type Format } from './parts'

/** What a picture says of itself. The size is before any rotation, and 0 if it is not known. */
export interface Header {
  format?: Format
  width: number
  height: number
  isAnimated?: boolean
}

const NO_SIZE: Header = { width: 0, height: 0 }
const JPEG_FRAMES = [0xc0, 0xc1, 0xc2, 0xc3, 0xc9, 0xca, 0xcb]
const WEBP_ANIMATION_FLAG = 2
const SEQUENCE_BRANDS = /avis|msf1/

async function sizeAt(bytes: Bytes, at: number, length: number, isLittleEndian = false): Promise<Header> {
  const width = await bytes.number(at, length, isLittleEndian)
  return { width, height: await bytes.number(at + length, length, isLittleEndian) }
}

const READERS: Partial<Record<Format, (bytes: Bytes) => Promise<Header>>> = {
  async jpeg(bytes) {
    const frame = await findPart(jpegSegments(bytes), ...JPEG_FRAMES)
    const heightFirst = frame ? await sizeAt(bytes, frame.body + 1, 2) : NO_SIZE
    return { width: heightFirst.height, height: heightFirst.width }
  },

  async png(bytes) {
    const size = await sizeAt(bytes, 16, 4)
    return { ...size, isAnimated: (await findPart(pngChunks(bytes), 'acTL', 'IDAT'))?.name === 'acTL' }
  },

  async gif(bytes) {
    const screen = await sizeAt(bytes, 6, 2, true)
    const first = await findPart(gifBlocks(bytes), GIF_FRAME)
    if (!first) return NO_SIZE
    // Browsers enlarge the picture to hold its first frame.
    const offset = await sizeAt(bytes, first.body, 2, true)
    const frame = await sizeAt(bytes, first.body + 4, 2, true)
    const along = (side: 'width' | 'height'): number => Math.max(screen[side], offset[side] + frame[side])
    return { width: along('width'), height: along('height') }
  },

  async webp(bytes) {
    const kind = await bytes.text(12, 4)
    if (kind === 'VP8X') {
      const { width, height } = await sizeAt(bytes, 24, 3, true)
      const isAnimated = Boolean((await bytes.number(20, 1)) & WEBP_ANIMATION_FLAG)
      return { width: width + 1, height: height + 1, isAnimated }
    }
    if (kind === 'VP8L') {
      const bits = await bytes.number(21, 4, true)
      return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 }
    }
    const { width, height } = await sizeAt(bytes, 26, 2, true)
    return { width: width & 0x3fff, height: height & 0x3fff }
  },

  async bmp(bytes) {
    const isOldest = (await bytes.number(14, 4, true)) === 12
    const { width, height } = await sizeAt(bytes, 18, isOldest ? 2 : 4, true)
    // The height is negative if the top row comes first.
    return { width, height: Math.abs(height | 0) }
  },

  async heif(bytes) {
    const brands = await bytes.text(8, Math.min(256, (await bytes.number(0, 4)) - 8))
    const properties = await findBox(bytes, 'meta', 'iprp', 'ipco')
    // Tiles and thumbnails have sizes too.
    let largest = NO_SIZE
    for await (const { name, body } of properties ? boxes(bytes, properties.body, properties.end) : []) {
      const size = name === 'ispe' ? await sizeAt(bytes, body + 4, 4) : NO_SIZE
      if (size.width * size.height > largest.width * largest.height) largest = size
    }
    return { ...largest, isAnimated: SEQUENCE_BRANDS.test(brands) }
  },
}

/** By the file's bytes, whatever its name says. The browser is asked for the size of a format that is not read here. */
export async function readHeader(file: Blob): Promise<Header> {
  try {
    const bytes = new Bytes(file)
    const format = await formatOf(bytes)
    const read = format && READERS[format]
    return { ...NO_SIZE, ...(await (read ? read(bytes) : loadImage(file))), format }
  } catch {
    return NO_SIZE
  }
}
