// For each format, the changes that take out whatever can hold a location. Pixels, colours and orientation stay.
import type { Bytes } from './Bytes'
import { onlyOrientation, Tiff } from './exif'
import { metadataExtents } from './heifItems'
import { boxes, gifBlocks, JPEG_END, jpegSegments, pngChunks, webpChunks, type Format } from './parts'

/** Puts `content` in place of the bytes from `start` to `end`. */
export interface Patch {
  start: number
  end: number
  content?: number[]
  /** Fills the rest of the place with this byte, in a format whose offsets must not move. */
  padding?: number
}

type Patches = AsyncGenerator<Patch>

const SPACE = 0x20
const codesOf = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0))
const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff)
const littleEndian = (value: number): number[] => bigEndian(value).reverse()

const JPEG_COMMENT = 0xfe
const JPEG_APP1 = 0xe1
/** The application segments that say how to show the pixels. */
const JPEG_KEPT = /^(JFIF|ICC_PROFILE|Adobe)(?!_)/

async function* jpeg(bytes: Bytes): Patches {
  for await (const { name, start, body, end } of jpegSegments(bytes)) {
    // What follows, such as the video of a motion photo, has a location of its own.
    if (name === JPEG_END && end < bytes.size) yield { start: end, end: bytes.size }
    if (name >> 4 !== 0xe && name !== JPEG_COMMENT) continue
    const label = await bytes.text(body, 12)
    if (name === JPEG_APP1 && label.startsWith('Exif')) {
      const exif = [...codesOf('Exif\0\0'), ...(await onlyOrientation(bytes, body))]
      yield { start, end, content: [0xff, name, 0, exif.length + 2, ...exif] }
    } else if (name === JPEG_COMMENT || !JPEG_KEPT.test(label)) {
      yield { start, end }
    }
  }
}

function crc32(data: number[]): number {
  let crc = ~0
  for (const byte of data) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc
}

/** XMP, and EXIF as older programs wrote it, are text. `caBX` and `C2PA` are content credentials. */
const PNG_DROPPED = ['tEXt', 'zTXt', 'iTXt', 'caBX']
const WEBP_DROPPED = ['XMP ', 'C2PA']

async function* png(bytes: Bytes): Patches {
  for await (const { name, start, body, end } of pngChunks(bytes)) {
    if (PNG_DROPPED.includes(name)) yield { start, end }
    if (name !== 'eXIf') continue
    const exif = await onlyOrientation(bytes, body)
    const named = [...codesOf(name), ...exif]
    yield { start, end, content: [...bigEndian(exif.length), ...named, ...bigEndian(crc32(named))] }
  }
}

const WEBP_XMP_FLAG = 4

async function* webp(bytes: Bytes): Patches {
  let removed = 0
  for await (const { name, start, body, end } of webpChunks(bytes)) {
    if (name !== 'EXIF' && !WEBP_DROPPED.includes(name)) continue
    const exif = name === 'EXIF' && (await onlyOrientation(bytes, body))
    const content = exif ? [...codesOf(name), ...littleEndian(exif.length), ...exif] : []
    removed += end - start - content.length
    yield { start, end, content }
  }
  if (removed === 0) return
  yield { start: 4, end: 8, content: littleEndian((await bytes.number(4, 4, true)) - removed) }
  if ((await bytes.text(12, 4)) !== 'VP8X') return
  yield { start: 20, end: 21, content: [(await bytes.number(20, 1)) & ~WEBP_XMP_FLAG] }
}

async function* gif(bytes: Bytes): Patches {
  for await (const { start, end } of gifBlocks(bytes)) {
    if ((await bytes.text(start, 11)) === '!\xff\vXMP Data') yield { start, end }
  }
}

async function* heif(bytes: Bytes): Patches {
  for await (const { type, start, end } of metadataExtents(bytes)) {
    if (type !== 'Exif') {
      yield { start, end, padding: SPACE }
      continue
    }
    // It begins with the distance to its data.
    const exif = await onlyOrientation(bytes, start + 4 + (await bytes.number(start, 4)))
    yield { start, end, content: [...bigEndian(0), ...exif].slice(0, end - start), padding: 0 }
  }
}

/** `brob` is any of the others, compressed. */
const JXL_DROPPED = ['Exif', 'xml ', 'jumb', 'brob']

async function* jxl(bytes: Bytes): Patches {
  for await (const { name, start, end } of boxes(bytes)) if (JXL_DROPPED.includes(name)) yield { start, end }
}

const TIFF_GPS = 0x8825
const TIFF_XMP = 0x2bc
/** IPTC, and Photoshop's copy of it. */
const TIFF_CAPTIONS = [0x83bb, 0x8649]

async function* tiff(bytes: Bytes): Patches {
  const data = new Tiff(bytes, 0)
  // A damaged file's pages may lead in a circle or overlap, and a sound one's directories fit into it.
  let unread = bytes.size
  async function directoryAt(start: number): ReturnType<Tiff['directory']> {
    const directory = await data.directory(start)
    unread -= directory.end - start
    return directory
  }
  for (let page = await data.follow(4); page > 0 && unread > 0;) {
    const { entries, end } = await directoryAt(page)
    for (const { tag, ...value } of entries) {
      if (tag === TIFF_XMP) yield { ...value, padding: SPACE }
      if (TIFF_CAPTIONS.includes(tag)) yield { ...value, padding: 0 }
      const start = tag === TIFF_GPS && unread > 0 && (await data.follow(value.start))
      if (!start) continue
      const gps = await directoryAt(start)
      for (const place of [{ start, end: gps.end }, ...gps.entries]) yield { ...place, padding: 0 }
    }
    page = await data.follow(end)
  }
}

export const METADATA_PATCHES: Partial<Record<Format, (bytes: Bytes) => Patches>> = {
  jpeg,
  png,
  webp,
  gif,
  heif,
  jxl,
  tiff,
}
