import { MIB, writeNoise } from '../../storage/content'
import type { TempFolder } from '../../support/tempFolder'
import { deckOf, seededRandom } from '../random'

export interface PickedFile {
  name: string
  path: string
  size: number
  sha256: string
  /** What the page was given, each time that it showed the file as done. */
  results: Result[]
}

export interface Result {
  id: string
  verified: boolean
  reply?: { call: string }
}

const KIB = 1024

/** In every 50 files: how many, their least size, and the range above that. */
const SIZES = [
  [1, 0, 1],
  [12, 1, KIB],
  [24, KIB, 50 * KIB],
  [7, 50 * KIB, 450 * KIB],
  // Either side of the largest file that goes in a batch.
  [1, 512 * KIB, 2],
  [4, 512 * KIB, 2 * MIB],
  [1, 2 * MIB, 8 * MIB],
] as const

export function planFiles(folder: TempFolder, seed: string, count: number): PickedFile[] {
  const random = seededRandom(`${seed}/sizes`)
  const nextRange = deckOf(
    random,
    SIZES.flatMap(([times, least, range]) => Array.from({ length: times }, () => ({ least, range }))),
  )
  return Array.from({ length: count }, (_, index) => {
    const { least, range } = nextRange()!
    const name = `file-${index}.bin`
    const path = folder.path(name)
    const size = least + random.below(range)
    return { name, path, size, sha256: writeNoise(path, size, seed + name), results: [] }
  })
}
