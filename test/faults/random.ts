import { createHash } from 'node:crypto'

export interface Random {
  /** From 0, and under `limit`. */
  below: (limit: number) => number
  chance: (probability: number) => boolean
  pick: <T>(items: readonly T[]) => T | undefined
}

export function seededRandom(seed: string): Random {
  let draws = 0
  const next = (): number => createHash('sha256').update(`${seed}/${draws++}`).digest().readUInt32BE() / 2 ** 32
  return {
    below: (limit) => Math.floor(next() * limit),
    chance: (probability) => next() < probability,
    pick: (items) => items[Math.floor(next() * items.length)],
  }
}
