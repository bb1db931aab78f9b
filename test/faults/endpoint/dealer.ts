import type { Ledger } from '../ledger'
import { deckOf, type Random } from '../random'

/**
 * Gives the fault for a request, if any: each of `kinds` once in `among` requests. A kind that has not come up yet goes
 * first, so that a short run meets them all however few requests it makes.
 */
export function dealerOf<T extends string>(kinds: readonly T[], among: number, random: Random, { counts }: Ledger) {
  const deal = deckOf(random, kinds, among - kinds.length)
  return (): T | undefined => kinds.find((kind) => !counts[kind]) ?? deal()
}
