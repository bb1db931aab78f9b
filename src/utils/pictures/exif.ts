// EXIF data is a small TIFF file: directories of tagged values.
import type { Bytes } from './Bytes'

export interface Entry {
  tag: number
  /** Where its value is. */
  start: number
  end: number
}

export interface Directory {
  entries: Entry[]
  /** Where the offset of the next directory is. */
  end: number
}

const ORIENTATION = 0x112
/** By the number of a value's type. */
const VALUE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4]

/** Reads the TIFF data that begins at `base`. */
export class Tiff {
  readonly #bytes: Bytes
  readonly #base: number

  constructor(bytes: Bytes, base: number) {
    this.#bytes = bytes
    this.#base = base
  }

  #isLittleEndian: boolean | undefined

  async number(at: number, length: number): Promise<number> {
    this.#isLittleEndian ??= (await this.#bytes.text(this.#base, 2)) === 'II'
    return this.#bytes.number(at, length, this.#isLittleEndian)
  }

  /** The place that the offset at `at` points to. */
  async follow(at: number): Promise<number> {
    return this.#base + (await this.number(at, 4))
  }

  async directory(start: number): Promise<Directory> {
    const end = start + 2 + 12 * (await this.number(start, 2))
    const entries: Entry[] = []
    for (let at = start + 2; at < end; at += 12) {
      const tag = await this.number(at, 2)
      const length = (VALUE_BYTES[await this.number(at + 2, 2)] ?? 0) * (await this.number(at + 4, 4))
      const value = length > 4 ? await this.follow(at + 8) : at + 8
      entries.push({ tag, start: value, end: value + length })
    }
    return { entries, end }
  }
}

async function orientationOf(bytes: Bytes, at: number): Promise<number> {
  // JPEG has this word before the data, and some programs write it in other formats too.
  const base = (await bytes.text(at, 4)) === 'Exif' ? at + 6 : at
  const tiff = new Tiff(bytes, base)
  const { entries } = await tiff.directory(await tiff.follow(base + 4))
  const entry = entries.find(({ tag }) => tag === ORIENTATION)
  return entry ? tiff.number(entry.start, 2) : 1
}

/** EXIF data that says nothing but the orientation of that at `at`. */
export async function onlyOrientation(bytes: Bytes, at: number): Promise<number[]> {
  const orientation = await orientationOf(bytes, at).catch(() => 1)
  const header = [0x4d, 0x4d, 0, 42, 0, 0, 0, 8]
  const entry = [ORIENTATION >> 8, ORIENTATION & 0xff, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0]
  return [...header, 0, 1, ...entry, 0, 0, 0, 0]
}
