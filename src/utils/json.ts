/** What apps keep with a file. */
export type JsonObject = Readonly<Record<string, unknown>>

/** Deeper than any form's data. It also ends the walk through an object that holds itself. */
const DEEPEST = 100

/** By its prototype's depth, since an object from another frame has another `Object.prototype`. */
export function isPlainObject(value: unknown): value is JsonObject {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** For an error message, such as "a Date" or "NaN". It never quotes the value, which may be private. */
export function kindOf(value: unknown): string {
  if (value == null || (typeof value === 'number' && !Number.isFinite(value))) return String(value)
  const isInstance = typeof value === 'object' && !isPlainObject(value) && !Array.isArray(value)
  const kind = isInstance ? value.constructor?.name || 'instance' : Array.isArray(value) ? 'array' : typeof value
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`
}

function faultInJson(value: unknown, path: string, holders: unknown[]): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return undefined
  if (!Array.isArray(value) && !isPlainObject(value)) return `\`${path}\` is ${kindOf(value)}, which is not JSON`
  if (holders.includes(value)) return `\`${path}\` holds itself, which is not JSON`
  if (holders.length === DEEPEST) return `\`${path.split(/[.[]/)[0]}\` is nested more than ${DEEPEST} deep`
  const members = Array.isArray(value)
    ? Array.from(value, (item: unknown, index) => [`${path}[${index}]`, item] as const)
    : Object.entries(value).flatMap(([key, item]) => (item === undefined ? [] : [[`${path}.${key}`, item] as const]))
  for (const [place, member] of members) {
    const fault = faultInJson(member, place, [...holders, value])
    if (fault) return fault
  }
  return undefined
}

/** Why this cannot be a file's `data`, if it cannot. A key whose value is `undefined` counts as left out. */
export function faultInData(data: unknown): string | undefined {
  return isPlainObject(data) ? faultInJson(data, 'data', []) : `\`data\` is ${kindOf(data)}, and must be a plain object`
}

export function copyJson<T>(value: T): T {
  return value === undefined ? value : JSON.parse(JSON.stringify(value))
}

const byKey = ([first]: [string, unknown], [second]: [string, unknown]): number => (first < second ? -1 : 1)

/** The same text for equal values, whatever the order of their keys. It is empty for `undefined`. */
export function comparableJson(value: unknown): string {
  const sorted = (_: string, member: unknown): unknown =>
    isPlainObject(member) ? Object.fromEntries(Object.entries(member).sort(byKey)) : member
  return JSON.stringify(value, sorted) ?? ''
}
