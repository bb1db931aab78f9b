import type { FieldFile } from '../../files/types'
import { MOST_FILES } from '../../machines/dropzone/intake'
import { optionError } from '../../utils/check'
import { comparableJson, faultInData, kindOf } from '../../utils/json'
import { isId } from './storedAs'
import type { Exchange, Outline, Value } from './value'

type Given = Partial<Record<keyof FieldFile, unknown>>

/** The keys that have had a row, and the key of each id among them. */
interface Known {
  keys: Set<string>
  byId: Map<string, string>
}

const STATUSES = ['pending', 'done', 'failed'] as const
const TEXTS = ['key', 'name', 'type', 'previewUrl', 'href'] as const

/** A database gives `null` for what it lacks. */
const textIn = (member: unknown): string | undefined => (typeof member === 'string' ? member : undefined)
const isSize = (size: unknown): size is number => Number.isFinite(size) && Number(size) >= 0

function knownIn(values: readonly Value[]): Known {
  const known: Known = { keys: new Set(), byId: new Map() }
  for (const value of values) {
    for (const { key, id } of value) {
      known.keys.add(key)
      if (id !== undefined) known.byId.set(id, key)
    }
  }
  return known
}

function faultInShape(entry: Given): string | undefined {
  if (typeof entry !== 'object' || !entry || Array.isArray(entry) || entry instanceof Blob) {
    return `is ${kindOf(entry)}, and must be { id, name, size }`
  }
  const { key, status, id, data } = entry
  const wrongText = TEXTS.find((name) => entry[name] != null && typeof entry[name] !== 'string')
  if (wrongText) return `has ${kindOf(entry[wrongText])} as its \`${wrongText}\`, which must be a string`
  if (id != null && !isId(id)) return 'has an `id` that is empty, or is neither a string nor a number'
  if (!key && id == null) return 'has neither an `id` nor a `key`'
  if (status != null && !STATUSES.some((known) => known === status)) {
    return "has a `status` that is not 'pending', 'done' or 'failed'"
  }
  const dataFault = data == null ? undefined : faultInData(data)
  return dataFault && `has wrong data: ${dataFault}`
}

/** Its outline, or what is wrong with it. A schema may have stripped the name and size from a file that has a row. */
function readEntry(entry: Given, known: () => Known): Outline | string {
  const fault = faultInShape(entry)
  if (fault) return fault
  const { name, size, data } = entry
  const id = isId(entry.id) ? String(entry.id) : undefined
  const key = textIn(entry.key) || (known().byId.get(id!) ?? id!)
  const status = STATUSES.find((one) => one === entry.status) ?? (id === undefined ? 'pending' : 'done')
  const outline = { key, status, id, json: comparableJson(data ?? undefined) }
  if (status !== 'done' || id === undefined) return outline
  if (typeof name === 'string' && name && isSize(size)) {
    const [type, previewUrl, href] = [entry.type, entry.previewUrl, entry.href].map(textIn)
    return { ...outline, stored: { url: id, name, size, type, previewUrl, href } }
  }
  if (known().keys.has(key)) return outline
  return name ? 'needs a `size`: a number of bytes' : 'needs a `name`'
}

function errorFor(entry: unknown, index: number, fault: string): TypeError {
  const name = textIn(Object(entry).name)
  return optionError(`value[${index}]`, name ? `(${JSON.stringify(name)}) ${fault}` : fault)
}

/**
 * Reads what the app gave as `value`. Where something is wrong, the rest is read, and nothing counts as taken away: the
 * faulty entry may be that very row's.
 */
export function readValue(given: unknown, exchange: Exchange, rows: Value): { value: Value; error?: TypeError } {
  // Form libraries begin a field with any of these.
  if (given === undefined || given === null || given === '') return { value: [] }
  if (!Array.isArray(given)) {
    return { value: exchange.given, error: optionError('value', `is ${kindOf(given)}, and must be an array`) }
  }
  if (given.length > MOST_FILES) {
    return {
      value: exchange.given,
      error: optionError('value', 'has too many entries: the list holds 200,000 at most'),
    }
  }
  let known: Known | undefined
  const getKnown = (): Known => (known ??= knownIn([exchange.given, ...exchange.told, rows]))
  const entries = new Map<string, Outline>()
  let error: TypeError | undefined
  for (const [index, entry] of given.entries()) {
    const read = readEntry(entry, getKnown)
    if (typeof read === 'string') error ??= errorFor(entry, index, read)
    else if (!entries.has(read.key)) entries.set(read.key, read)
    else error ??= errorFor(entry, index, `repeats the \`${entry.key ? 'key' : 'id'}\` of an earlier entry`)
  }
  if (!error) return { value: [...entries.values()] }
  const merged = new Map([...exchange.given, ...entries.values()].map((entry) => [entry.key, entry]))
  return { value: [...merged.values()], error }
}
