import { fileWithMetaOf } from '../../files/fileWithMeta'
import type { FieldFile } from '../../files/types'
import { entryOfRow, keyOf } from '../../machines/dropzone/list'
import type { Entry } from '../../machines/dropzone/types'
import { hasTag } from '../../machines/file/tags'
import type { Settings } from '../../options/settings'
import { comparableJson, copyJson } from '../../utils/json'
import { contextOf, type DropzoneSnapshot } from '../selectors'
import { storedAs, type Naming } from './storedAs'
import type { Outline } from './value'

/** A valid row, as the form gets it and as it is compared. */
export interface Row {
  file: FieldFile
  outline: Outline
}

interface Made extends Row {
  entry: Entry
}

const lastMade = new WeakMap<object, Made>()

/** An upload that the view's end has cut short has not failed: `persist` continues it. */
function statusOf({ state, context }: Entry): FieldFile['status'] {
  if (state === 'done') return 'done'
  return hasTag(state, 'stopped') && !context.isAbandoned ? 'failed' : 'pending'
}

/** Whether a form would see no difference. A file that is done again may have another id. */
function looksAlike(first: Entry, second: Entry): boolean {
  const facts = ['name', 'size', 'mimeType', 'data'] as const
  const status = statusOf(first)
  const isSameUpload = status !== 'done' || first.context.retries === second.context.retries
  return (
    status === statusOf(second) && isSameUpload && facts.every((fact) => first.context[fact] === second.context[fact])
  )
}

/** The same object until the form would see a difference. */
function rowOf(entry: Entry, toStored: Settings['toStored']): Row {
  const last = lastMade.get(entry.actorRef)
  if (last && (last.entry === entry || looksAlike(last.entry, entry))) return last
  const { name, size, mimeType: type, data } = entry.context
  const [key, status] = [keyOf(entry.context), statusOf(entry)]
  const { id, previewUrl, href }: Naming = status === 'done' ? storedAs(fileWithMetaOf(entry.actorRef), toStored) : {}
  // A copy with no `undefined`, as JSON would give it back. Form libraries write to what they are given.
  const file = copyJson({ key, status, id, name, size, type, data, previewUrl, href })
  const made = { file, outline: { key, status, id, json: comparableJson(data) }, entry }
  lastMade.set(entry.actorRef, made)
  return made
}

function listedEntries(snapshot: DropzoneSnapshot): Entry[] {
  const { list } = contextOf(snapshot)
  return list.rows.values().map((row) => entryOfRow(list, row))
}

const isRefused = ({ state }: Entry): boolean => hasTag(state, 'refused')

export function validRows(snapshot: DropzoneSnapshot): Row[] {
  const { toStored } = contextOf(snapshot).options
  return listedEntries(snapshot).flatMap((entry) => (isRefused(entry) ? [] : rowOf(entry, toStored)))
}

export function refusedKeys(snapshot: DropzoneSnapshot): string[] {
  return listedEntries(snapshot).flatMap((entry) => (isRefused(entry) ? keyOf(entry.context) : []))
}
