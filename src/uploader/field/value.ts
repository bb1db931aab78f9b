// What a form's new value means for the list. It is plain data in and out, and knows no actor.
import type { FieldFile, StoredFile } from '../../files/types'
import type { ValueChanges } from '../../machines/dropzone/types'

/** All of an entry that is compared. */
export interface Outline extends Pick<FieldFile, 'key' | 'status' | 'id'> {
  /** Its `data`, as `comparableJson` gives it. */
  json: string
  /** Set where the app has given all that a stored row needs. */
  stored?: StoredFile
}

export type Value = readonly Outline[]

/** What has passed between the list and the form. */
export interface Exchange {
  /** The form's latest value. */
  given: Value
  /** The values that the form was told of and has yet to give back, oldest first. */
  told: readonly Value[]
}

export const NO_EXCHANGE: Exchange = { given: [], told: [] }

/** A form that never gives a value back must not fill the memory. */
const MOST_TOLD = 200

const isSameEntry = (first: Outline, second: Outline): boolean =>
  first.key === second.key && first.status === second.status && first.id === second.id && first.json === second.json

export function isSameValue(first: Value, second: Value): boolean {
  return first.length === second.length && first.every((entry, index) => isSameEntry(entry, second[index]!))
}

export function afterTelling({ given, told }: Exchange, value: Value): Exchange {
  return { given, told: [...told, value].slice(-MOST_TOLD) }
}

const keysOf = (value: Value): string[] => value.map(({ key }) => key)
const dataOf = ({ json }: Outline) => (json ? JSON.parse(json) : undefined)
const isSameOrder = (first: string[], second: string[]): boolean =>
  first.length === second.length && first.every((key, index) => key === second[index])

/** Each key of these values, with every `data` that it has in them. */
function dataByKey(values: readonly Value[]): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>()
  for (const value of values)
    for (const { key, json } of value) found.set(key, (found.get(key) ?? new Set<string>()).add(json))
  return found
}

/** Whether the entries that the form had before are now in an order that is neither their old one nor an echo. */
function isReordered({ given, told }: Exchange, value: Value): boolean {
  const before = new Set(keysOf(given))
  const kept = keysOf(value).filter((key) => before.has(key))
  const isKept = new Set(kept)
  return ![given, ...told].some((earlier) =>
    isSameOrder(
      keysOf(earlier).filter((key) => isKept.has(key)),
      kept,
    ),
  )
}

/** The rows that `wanted` names trade places to match it. The others stay where they are. */
function reorder(rows: string[], wanted: string[]): string[] {
  const [isListed, isWanted] = [new Set(rows), new Set(wanted)]
  const next = wanted.filter((key) => isListed.has(key)).values()
  return rows.map((key) => (isWanted.has(key) ? next.next().value! : key))
}

/** Puts each newcomer behind the row that comes before it in `wanted`. */
function insert(rows: string[], newcomers: Set<string>, wanted: string[]): string[] {
  const followers = new Map<string | undefined, string[]>([undefined, ...rows].map((key) => [key, []]))
  let leader: string | undefined
  for (const key of wanted) {
    if (newcomers.has(key)) followers.get(leader)!.push(key)
    else if (followers.has(key)) leader = key
  }
  return [...followers].flatMap(([key, behind]) => (key === undefined ? behind : [key, ...behind]))
}

/** What the app has changed: the difference from the value before, less what may be a late echo. */
function changesIn(exchange: Exchange, value: Value, rows: Value): ValueChanges {
  const wanted = keysOf(value)
  const [isWanted, isListed] = [new Set(wanted), new Set(keysOf(rows))]
  const known = dataByKey([exchange.given, ...exchange.told])

  const dropped = keysOf(exchange.given).filter((key) => !isWanted.has(key))
  const newcomers = value.filter(({ key, stored }) => !known.has(key) && (isListed.has(key) || stored))
  const added = newcomers.filter(({ key }) => !isListed.has(key))
  const hasNewData = ({ key, json }: Outline): boolean => (known.has(key) ? !known.get(key)!.has(json) : json !== '')

  const [isDropped, isNew] = [new Set(dropped), new Set(keysOf(newcomers))]
  const staying = keysOf(rows).filter((key) => !isDropped.has(key) && !isNew.has(key))
  return {
    dropped,
    added: added.map((entry) => ({ key: entry.key, stored: entry.stored!, data: dataOf(entry) })),
    data: value
      .filter((entry) => isListed.has(entry.key) && hasNewData(entry))
      .map((entry) => [entry.key, dataOf(entry)]),
    order: insert(isReordered(exchange, value) ? reorder(staying, wanted) : staying, isNew, wanted),
  }
}

/** A value that is the same as before, or as one that the form was told of, changes nothing. */
export function followValue(exchange: Exchange, value: Value, rows: Value): [Exchange, ValueChanges?] {
  const { given, told } = exchange
  if (isSameValue(value, given)) return [exchange]
  const echoed = told.findIndex((earlier) => isSameValue(value, earlier))
  if (echoed >= 0) return [{ given: value, told: told.slice(echoed + 1) }]
  return [{ given: value, told }, changesIn(exchange, value, rows)]
}
