// An index of the links between rows and the files that wait to replace them, so that no new file scans the list.
import { SortedMap } from '../../utils/SortedMap'
import type { Claims, Entry, List } from './types'

export const NO_CLAIMS: Claims = { rows: new SortedMap(), waiting: new SortedMap() }

const isLinked = (entry: Entry | undefined): boolean => Boolean(entry?.replaces ?? entry?.replacedBy)

function moveKey<V>(index: SortedMap<number, V>, from: number | undefined, to: number | undefined, value: V) {
  if (from === to) return index
  const rest = from === undefined ? index : index.without(from)
  return to === undefined ? rest : rest.with(to, value)
}

/** The claims after one file has come, changed or gone. `rows` are those that there are by then. */
export function followClaims(
  claims: Claims,
  rows: List['rows'],
  before: Entry | undefined,
  after: Entry | undefined,
): Claims {
  if (!isLinked(before) && !isLinked(after)) return claims
  const { id, actorRef } = (after ?? before)!
  const claimedRow = (entry?: Entry): number | undefined => (isLinked(entry) ? entry?.row : undefined)
  const ticket = (entry?: Entry): number | undefined => (entry?.replaces ? entry.ticket : undefined)
  const row = claimedRow(after)
  return {
    rows: moveKey(claims.rows, claimedRow(before), row !== undefined && rows.get(row) ? row : undefined, actorRef),
    waiting: moveKey(claims.waiting, ticket(before), ticket(after), id),
  }
}

/** The claims once this entry has been moved to the row with this key. */
export function withMovedRow(claims: Claims, row: number, entry: Entry): Claims {
  return { ...claims, rows: isLinked(entry) ? claims.rows.with(row, entry.actorRef) : claims.rows.without(row) }
}

/** The rows that count toward `maxFiles`. One that waits to replace another shares that one's place. */
export function placesIn({ rows, claims }: List): number {
  // Each waiting file claims one row. Any further claims are the waiting files' own rows.
  return rows.size - Math.max(0, claims.rows.size - claims.waiting.size)
}

/** The position of the first row that has no part in a replacement. Up to there, the two maps hold the same rows. */
export function firstUnclaimed({ rows, claims }: List): number {
  let [low, high] = [0, claims.rows.size]
  while (low < high) {
    const middle = (low + high) >> 1
    if (rows.at(middle) === claims.rows.at(middle)) low = middle + 1
    else high = middle
  }
  return low
}
