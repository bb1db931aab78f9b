// What the hooks and components may know of the actors' snapshots.
import { fileWithMetaOf, updateMeta } from '../files/fileWithMeta'
import type { FileStatus, FileWithMeta } from '../files/types'
import { recover } from '../machines/dropzone/context'
import { filesIn } from '../machines/dropzone/effects/callCallbacks'
import { overloadError } from '../machines/dropzone/intake'
import { entryOf, entryOfRow, hasRow } from '../machines/dropzone/list'
import type { DropzoneActor, DropzoneContext, DropzoneSnapshot, List, Totals } from '../machines/dropzone/types'
import { hasTag } from '../machines/file/tags'
import type { FileActor, FileContext, FileTag } from '../machines/file/types'
import type { Settings } from '../options/settings'
import type { FileError } from '../utils/rules'

export type { DropzoneActor, DropzoneSnapshot, Totals }

const recovered = new WeakMap<DropzoneContext, DropzoneContext>()
const viewsOfRows = new WeakMap<List['rows'], FileWithMeta[]>()

/** React renders a restored dropzone once before it starts. It is shown as what it will then be. */
export function contextOf({ context, status }: DropzoneSnapshot): DropzoneContext {
  if (context.self || status === 'error') return context
  if (!recovered.has(context)) recovered.set(context, recover(context, undefined))
  return recovered.get(context)!
}

/** The listed files. It is the same array until the list changes, and costs nothing to ask for. */
export function filesOf(snapshot: DropzoneSnapshot): FileWithMeta[] {
  const { list } = contextOf(snapshot)
  if (!viewsOfRows.has(list.rows)) viewsOfRows.set(list.rows, filesIn(list))
  return viewsOfRows.get(list.rows)!
}

/** A new array of the listed files, or of those that have one of the tags. It is the app's to sort or cut. */
export function copyFiles(snapshot: DropzoneSnapshot, ...tags: FileTag[]): FileWithMeta[] {
  const { list } = contextOf(snapshot)
  const isWanted = (row: FileActor): boolean => tags.some((tag) => hasTag(entryOfRow(list, row).state, tag))
  const rows = tags.length > 0 ? list.rows.values().filter(isWanted) : list.rows.values()
  return rows.map((row) => updateMeta(row))
}

export const settingsOf = (snapshot: DropzoneSnapshot): Settings => contextOf(snapshot).options
export const totalsOf = (snapshot: DropzoneSnapshot): Totals => contextOf(snapshot).totals

/** It has not been stopped, unmounted or destroyed. */
export function isOpen(snapshot: DropzoneSnapshot): boolean {
  return snapshot.status === 'active' && !snapshot.matches('closing')
}

/** Some row asks for its file to be added again. */
export function awaitsFile(snapshot: DropzoneSnapshot): boolean {
  return contextOf(snapshot).list.needingFile.size > 0
}

/** The rows, and the files that have been added and have yet to get one. */
export function expectedRows(snapshot: DropzoneSnapshot): number {
  const { list, intake } = contextOf(snapshot)
  return list.rows.size + intake.arriving
}

/** Why a batch of this size would be refused whole, if it would. */
export function overloadOf(snapshot: DropzoneSnapshot, size: number): FileError | undefined {
  return overloadError(contextOf(snapshot), size)
}

export function isListed(snapshot: DropzoneSnapshot, id: string): boolean {
  const { list } = contextOf(snapshot)
  return hasRow(list, entryOf(list, id))
}

export function fileById(snapshot: DropzoneSnapshot, id: string): FileWithMeta | undefined {
  const entry = entryOf(contextOf(snapshot).list, id)
  return entry && fileWithMetaOf(entry.actorRef)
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
  'id' | 'name' | 'percent' | 'picked' | 'retries' | 'media' | 'error' | 'stored' | 'data'
>

/** What views show of a file that its `meta` does not hold, or that the app may have overwritten there. */
export function detailsOf(file: FileWithMeta): Details {
  return (file.actorRef as FileActor).getSnapshot().context
}

export function dropzoneOfFile(file: FileWithMeta): DropzoneActor {
  return (file.actorRef as FileActor).getSnapshot().context.parent as DropzoneActor
}

/** The person has asked to remove it, and `beforeRemove` has yet to answer. */
export function awaitsConsent(file: FileWithMeta): boolean {
  return contextOf(dropzoneOfFile(file).getSnapshot()).asking.includes(detailsOf(file).id)
}
