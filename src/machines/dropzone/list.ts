import { comparableJson, type JsonObject } from '../../utils/json'
import { lazyArray } from '../../utils/lazyArray'
import { identityOf, relativePathOf } from '../../utils/relativePath'
import { SortedMap } from '../../utils/SortedMap'
import { hasTag } from '../file/tags'
import type { FileActor, FileContext } from '../file/types'
import type { FileActorRef } from '../../files/types'
import { followClaims, NO_CLAIMS, withMovedRow } from './claims'
import type { Entry, List } from './types'

export function emptyList(): List {
  return {
    entries: new SortedMap(),
    rows: new SortedMap(),
    needingFile: new SortedMap(),
    byIdentity: undefined,
    claims: NO_CLAIMS,
    nextKey: 0,
  }
}

/** A stored file has no date. */
const storedIdentity = ({ name, size }: { name: string; size: number }): string => `${size}//${name}`
const pickedIdentity = (file: File, data: JsonObject | undefined): string => identityOf(file) + comparableJson(data)
const identityIn = (context: FileContext): string =>
  context.stored ? storedIdentity(context) : pickedIdentity(context.picked, context.firstData)

/** What names a file's row in a form's value. Unlike a stored file's id, it is the same on every page. */
export const keyOf = ({ key, stored, id }: FileContext): string => key ?? stored?.url ?? id

export function entryOf(list: List, id: string | undefined): Entry | undefined {
  return id === undefined ? undefined : list.entries.get(id)
}

export function entryOfRow(list: List, row: FileActor): Entry {
  return list.entries.get(row.getSnapshot().context.id)!
}

export function firstInLine(list: List, line: SortedMap<number, string>): Entry {
  return list.entries.get(line.at(0)!)!
}

export function hasRow(list: List, entry: Entry | undefined): boolean {
  return entry?.row !== undefined && list.rows.get(entry.row) !== undefined
}

export function rowsAsArray({ rows }: List): readonly FileActorRef[] {
  return lazyArray({ length: rows.size, at: (index) => rows.at(index), all: () => rows.values() }) as FileActorRef[]
}

/** Those that wait to replace a row come first, since they would get a row if that one went before them. */
export function allEntries(list: List): Entry[] {
  const listed = list.rows.values().map((row) => entryOfRow(list, row))
  if (listed.length === list.entries.size) return listed
  return [...list.entries.values().filter((entry) => !hasRow(list, entry)), ...listed]
}

function followNeedForFile(index: List['needingFile'], entry: Entry | undefined, isAdded: boolean): typeof index {
  if (!entry || !hasTag(entry.state, 'needsFile')) return index
  const { name } = entry.context.picked
  const others = index.get(name)?.filter((id) => id !== entry.id) ?? []
  const ids = isAdded ? [...others, entry.id] : others
  return ids.length > 0 ? index.with(name, ids) : index.without(name)
}

/** A file that has yet to replace a row is no one's duplicate. */
const hasOwnPlace = (entry: Entry | undefined): entry is Entry => entry?.row !== undefined && !entry.replaces

function followIdentity(index: List['byIdentity'], before: Entry | undefined, after: Entry | undefined): typeof index {
  const isSame = before?.row === after?.row && before?.replaces === after?.replaces
  if (!index || (isSame && before?.context.picked === after?.context.picked)) return index
  const oldKey = before && identityIn(before.context)
  const rest = oldKey && index.get(oldKey) === before.id ? index.without(oldKey) : index
  return hasOwnPlace(after) ? rest.with(identityIn(after.context), after.id) : rest
}

function followRow(rows: List['rows'], before: Entry | undefined, after: Entry | undefined): typeof rows {
  if (before?.row === after?.row) return rows
  const rest = before?.row === undefined ? rows : rows.without(before.row)
  return after?.row === undefined ? rest : rest.with(after.row, after.actorRef)
}

/** The list after one file has come, changed or gone. */
export function relist(list: List, id: string, before: Entry | undefined, after: Entry | undefined): List {
  const rows = followRow(list.rows, before, after)
  return {
    entries: after ? list.entries.with(id, after) : list.entries.without(id),
    rows,
    needingFile: followNeedForFile(followNeedForFile(list.needingFile, before, false), after, true),
    byIdentity: followIdentity(list.byIdentity, before, after),
    claims: followClaims(list.claims, rows, before, after),
    nextKey: list.nextKey + 1,
  }
}

/** The files stay until they report that they are removed. */
export function withoutRows(list: List): List {
  return { ...list, rows: new SortedMap(), byIdentity: list.byIdentity && new SortedMap(), claims: NO_CLAIMS }
}

/** Puts these rows in this order, in the places that they have between them. */
export function orderRows(list: List, ids: readonly string[]): List {
  const moving = ids.flatMap((id) => entryOf(list, id) ?? []).filter((entry) => hasRow(list, entry))
  const places = moving.map(({ row }) => row!).sort((first, second) => first - second)
  let { entries, rows, claims } = list
  for (const [position, moved] of moving.entries()) {
    const row = places[position]!
    if (row === moved.row) continue
    entries = entries.with(moved.id, { ...moved, row })
    rows = rows.with(row, moved.actorRef)
    claims = withMovedRow(claims, row, moved)
  }
  return rows === list.rows ? list : { ...list, entries, rows, claims }
}

export function moveRow(list: List, id: string, wanted: number): List {
  const entry = list.entries.get(id)
  if (!entry || !hasRow(list, entry)) return list
  const order = list.rows.values()
  const from = order.indexOf(entry.actorRef)
  const to = Math.min(Math.max(0, wanted), order.length - 1)
  const passed = order.slice(Math.min(from, to), Math.max(from, to) + 1).map((row) => entryOfRow(list, row).id)
  const others = passed.filter((other) => other !== id)
  return orderRows(list, to < from ? [id, ...others] : [...others, id])
}

/** Most uploaders allow duplicates, and are spared the index. */
export function indexDuplicates(list: List, isNeeded: boolean): List {
  if (isNeeded === (list.byIdentity !== undefined)) return list
  if (!isNeeded) return { ...list, byIdentity: undefined }
  let byIdentity = new SortedMap<string, string>()
  for (const row of list.rows.values()) {
    const { id, context } = entryOfRow(list, row)
    byIdentity = byIdentity.with(identityIn(context), id)
  }
  return { ...list, byIdentity }
}

export function duplicateOf(list: List, file: File, data: JsonObject | undefined): Entry | undefined {
  const index = list.byIdentity
  return index && entryOf(list, index.get(pickedIdentity(file, data)) ?? index.get(storedIdentity(file)))
}

/** The row that asks for this file. Among namesakes, one of the same size comes first. */
export function rowAwaiting(list: List, file: File): Entry | undefined {
  const namesakes = list.needingFile.size > 0 ? list.needingFile.get(file.name) : undefined
  if (!namesakes) return undefined
  const path = relativePathOf(file)
  const fitting = namesakes
    .map((id) => list.entries.get(id)!)
    .filter(({ context }) => !path || !context.relativePath || context.relativePath === path)
  return fitting.find(({ context }) => context.size === file.size) ?? fitting[0]
}
