// What the hooks and components may know of the actors' snapshots.
import { lazyArray } from '../utils/lazyArray'
import type { FileError } from '../utils/rules'
import { overloadError } from '../machines/dropzone/intake'
import { entryOf, entryOfRow, hasRow } from '../machines/dropzone/list'
import type { DropzoneSnapshot, List, Totals } from '../machines/dropzone/types'
import { hasTag } from '../machines/file/tags'
import type { FileActor, FileContext, FileTag } from '../machines/file/types'
import { fileWithMetaOf, updateMeta } from '../files/fileWithMeta'
import type { Settings } from '../options/settings'
import type { FileStatus, FileWithMeta } from '../files/types'

export type { DropzoneActor, DropzoneSnapshot } from '../machines/dropzone/types'

const viewsOfRows = new WeakMap<List['rows'], FileWithMeta[]>()

export function filesIn(rows: List['rows']): FileWithMeta[] {
  const at = (index: number) => (index < rows.size ? fileWithMetaOf(rows.at(index)!) : undefined)
  return lazyArray({ length: rows.size, at, all: () => rows.values().map(fileWithMetaOf) })
}

/** The listed files. It is the same array until the list changes, and costs nothing to ask for. */
export function filesOf({ context: { list } }: DropzoneSnapshot): FileWithMeta[] {
  if (!viewsOfRows.has(list.rows)) viewsOfRows.set(list.rows, filesIn(list.rows))
  return viewsOfRows.get(list.rows)!
}

/** A new array of the listed files, or of those that have one of the tags. It is the app's to sort or cut. */
export function copyFiles({ context: { list } }: DropzoneSnapshot, ...tags: FileTag[]): FileWithMeta[] {
  const isWanted = (row: FileActor): boolean => tags.some((tag) => hasTag(entryOfRow(list, row).state, tag))
  const rows = tags.length > 0 ? list.rows.values().filter(isWanted) : list.rows.values()
  return rows.map((row) => updateMeta(row))
}

export const settingsOf = ({ context }: DropzoneSnapshot): Settings => context.options
export const totalsOf = ({ context }: DropzoneSnapshot): Totals => context.totals

/** It has not been stopped, unmounted or destroyed. */
export function isOpen(snapshot: DropzoneSnapshot): boolean {
  return snapshot.status === 'active' && !snapshot.matches('closing')
}

/** It has had a file, if only one that it rejected. */
export function hasMetFiles({ context }: DropzoneSnapshot): boolean {
  return context.createdFiles > 0
}

/** Some row asks for its file to be added again. */
export function awaitsFile({ context }: DropzoneSnapshot): boolean {
  return context.list.needingFile.size > 0
}

/** The rows, and the files that have been added and have yet to get one. */
export function expectedRows({ context }: DropzoneSnapshot): number {
  return context.list.rows.size + context.intake.arriving
}

/** Why a batch of this size would be refused whole, if it would. */
export function overloadOf({ context }: DropzoneSnapshot, size: number): FileError | undefined {
  return overloadError(context, size)
}

export function isListed({ context: { list } }: DropzoneSnapshot, id: string): boolean {
  return hasRow(list, entryOf(list, id))
}

export function isRefusal(status: FileStatus): boolean {
  return hasTag(status, 'refused')
}

/** Whether the file's actor is in a state with this tag. A copy of a `fileWithMeta` has no actor. */
export function isTagged(file: FileWithMeta, tag: FileTag): boolean {
  return file.actorRef?.getSnapshot().hasTag(tag) ?? false
}

type Details = Pick<
  FileContext,
  'id' | 'name' | 'percent' | 'picked' | 'retries' | 'media' | 'error' | 'validationError'
>

/** What views show of a file that its `meta` does not hold, or that the app may have overwritten there. */
export function detailsOf(file: FileWithMeta): Details {
  return (file.actorRef as FileActor).getSnapshot().context
}
