// Walks over the parts that picture files are made of. No walk decodes a pixel.
import type { Bytes } from './Bytes'

export interface Part<TName = string> {
  name: TName
  start: number
  /** Where its content begins, after its name and length. */
  body: number
  /** Past the end of the file, if that is cut off. */
  end: number
}

export type Format = 'jpeg' | 'png' | 'gif' | 'webp' | 'bmp' | 'heif' | 'tiff' | 'jxl'

/** AVIF and HEIC are both `heif`. */
const SIGNATURES: Record<Format, RegExp> = {
  jpeg: /^\xff\xd8/,
  png: /^\x89PNG/,
  gif: /^GIF8/,
  webp: /^RIFF.{4}WEBP/s,
  bmp: /^BM/,
  heif: /^.{4}ftyp/s,
  tiff: /^(II\*|MM.\*)/s,
  jxl: /^.{4}JXL /s,
}

export async function formatOf(bytes: Bytes): Promise<Format | undefined> {
  const head = await bytes.text(0, 12)
  return (Object.keys(SIGNATURES) as Format[]).find((format) => SIGNATURES[format].test(head))
}

export async function findPart<TName>(
  parts: AsyncIterable<Part<TName>>,
  ...names: TName[]
): Promise<Part<TName> | undefined> {
  for await (const part of parts) if (names.includes(part.name)) return part
  return undefined
}

export const JPEG_END = 0xd9

/** Among the pixels, 0xff is also followed by 0, by a restart marker or by more 0xff. */
const beginsSegment = (code: number): boolean => code >= 0xc0 && code < 0xff && (code < 0xd0 || code > 0xd8)

async function nextMarker(bytes: Bytes, from: number): Promise<number | undefined> {
  for (let at = from; at < bytes.size - 1;) {
    const data = await bytes.from(at, 2)
    for (let found = data.indexOf(0xff); found >= 0; found = data.indexOf(0xff, found + 1)) {
      if (beginsSegment(data[found + 1] ?? 0)) return at + found
    }
    at += Math.max(1, data.length - 1)
  }
  return undefined
}

/** Up to the end of the first picture. Phones put more pictures, or a video, after it. */
export async function* jpegSegments(bytes: Bytes): AsyncGenerator<Part<number>> {
  for (let start = await nextMarker(bytes, 2); start !== undefined;) {
    const name = await bytes.number(start + 1, 1)
    const end = start + 2 + (name === JPEG_END ? 0 : await bytes.number(start + 2, 2))
    yield { name, start, body: start + 4, end }
    if (name === JPEG_END) return
    start = await nextMarker(bytes, end)
  }
}

export async function* pngChunks(bytes: Bytes): AsyncGenerator<Part> {
  for (let start = 8, name = ''; name !== 'IEND' && start + 8 <= bytes.size;) {
    const end = start + 12 + (await bytes.number(start, 4))
    name = await bytes.text(start + 4, 4)
    yield { name, start, body: start + 8, end }
    start = end
  }
}

export async function* webpChunks(bytes: Bytes): AsyncGenerator<Part> {
  for (let start = 12; start + 8 <= bytes.size;) {
    const name = await bytes.text(start, 4)
    const length = await bytes.number(start + 4, 4, true)
    const end = start + 8 + length + (length % 2)
    yield { name, start, body: start + 8, end }
    start = end
  }
}

export const GIF_FRAME = 0x2c
const GIF_EXTENSION = 0x21

const gifPaletteLength = (flags: number): number => (flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0)

export async function* gifBlocks(bytes: Bytes): AsyncGenerator<Part<number>> {
  for (let start = 13 + gifPaletteLength(await bytes.number(10, 1)); start < bytes.size;) {
    const name = await bytes.number(start, 1)
    if (name !== GIF_FRAME && name !== GIF_EXTENSION) return
    let end = start + (name === GIF_FRAME ? 11 + gifPaletteLength(await bytes.number(start + 9, 1)) : 2)
    // Pieces that each begin with their length, up to an empty one.
    for (let length = 1; length > 0; end += 1 + length) length = (await bytes.from(end, 1))[0] ?? 0
    yield { name, start, body: start + 1, end }
    start = end
  }
}

/** The boxes of an AVIF, HEIC or JPEG XL file, or those between two places in it. */
export async function* boxes(bytes: Bytes, from = 0, to = bytes.size): AsyncGenerator<Part> {
  for (let start = from; start + 8 <= Math.min(to, bytes.size);) {
    const stated = await bytes.number(start, 4)
    const name = await bytes.text(start + 4, 4)
    const isLong = stated === 1
    const body = start + (isLong ? 16 : 8)
    const end = start + (isLong ? await bytes.number(start + 8, 8) : stated || to - start)
    if (end < body) return
    yield { name, start, body, end }
    start = end
  }
}

/** The box at the end of a path such as `meta`, `iprp`. */
export async function findBox(bytes: Bytes, ...path: string[]): Promise<Part | undefined> {
  let box: Part | undefined = { name: '', start: 0, body: 0, end: bytes.size }
  // `meta` begins with a version.
  for (const name of path) box &&= await findPart(boxes(bytes, box.body + (box.name === 'meta' ? 4 : 0), box.end), name)
  return box
}
