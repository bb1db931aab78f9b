// An AVIF or HEIC file lists its items in one box, and says in another where their bytes are.
import type { Bytes } from './Bytes'
import { boxes, findBox } from './parts'

export interface Extent {
  /** `Exif`, or `mime` for XMP. */
  type: string
  start: number
  end: number
}

async function metadataTypes(bytes: Bytes): Promise<Map<number, string>> {
  const types = new Map<number, string>()
  const list = await findBox(bytes, 'meta', 'iinf')
  if (!list) return types
  const first = list.body + ((await bytes.number(list.body, 1)) === 0 ? 6 : 8)
  for await (const { body } of boxes(bytes, first, list.end)) {
    const idLength = (await bytes.number(body, 1)) === 3 ? 4 : 2
    const type = await bytes.text(body + 6 + idLength, 4)
    if (type === 'Exif' || type === 'mime') types.set(await bytes.number(body + 4, idLength), type)
  }
  return types
}

/** Where the file's EXIF and XMP data are. */
export async function* metadataExtents(bytes: Bytes): AsyncGenerator<Extent> {
  const types = await metadataTypes(bytes)
  const places = await findBox(bytes, 'meta', 'iloc')
  const inlineData = await findBox(bytes, 'meta', 'idat')
  if (!places) return
  let at = places.body
  const next = (length: number): Promise<number> => bytes.number((at += length) - length, length)

  const version = (await next(4)) >>> 24
  const lengths = await next(2)
  const lengthAt = (shift: number): number => (lengths >> shift) & 15
  const idLength = version < 2 ? 2 : 4
  // With no bytes for its length, an extent is the whole file.
  if (lengthAt(8) === 0) return
  for (let items = await next(idLength); items > 0 && at < places.end; items--) {
    const type = types.get(await next(idLength))
    const isInline = version > 0 && ((await next(2)) & 15) === 1
    at += 2
    const base = (await next(lengthAt(4))) + (isInline ? (inlineData?.body ?? 0) : 0)
    for (let extents = await next(2); extents > 0; extents--) {
      if (version > 0) at += lengthAt(0)
      const start = base + (await next(lengthAt(12)))
      const end = start + (await next(lengthAt(8)))
      if (type) yield { type, start, end }
    }
  }
}
