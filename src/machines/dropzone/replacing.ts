// With `overflow` or `duplicates` set to 'replace', a new file waits without a row until it has proved valid. With
// 'replace-when-done' it then gets a row, and the old one stays beside it until it is stored.
import type { FileState } from '../../files/types'
import type { Settings } from '../../options/settings'
import { hasTag } from '../file/tags'
import type { FileReport } from '../file/types'
import { firstUnclaimed, placesIn } from './claims'
import { amend, givePlace, giveRow } from './entries'
import { duplicateOf, entryOf, entryOfRow, firstInLine } from './list'
import { post, REMOVE } from './outbox'
import { weightOf } from './totals'
import type { DropzoneContext, Entry, List } from './types'

/** The oldest row that is not being replaced already, or failing that the one whose replacement has waited longest. */
export function nextToReplace(list: List): Entry | undefined {
  const row = list.rows.at(firstUnclaimed(list))
  if (row) return entryOfRow(list, row)
  return entryOf(list, entryOf(list, list.claims.waiting.at(0))?.replaces)
}

/** Whether any row would do for it to replace, as opposed to its own duplicate. */
function onlyNeedsRoom({ options, list }: DropzoneContext, entry: Entry): boolean {
  return (
    options.duplicates !== 'replace' ||
    duplicateOf(list, entry.context.picked, entry.context.firstData)?.id !== entry.replaces
  )
}

function link(context: DropzoneContext, newId: string, oldId: string): DropzoneContext {
  return amend(amend(context, newId, { replaces: oldId }), oldId, { replacedBy: newId })
}

/**
 * Sets a new file to replace a row. A rival that waits for the same row moves on to another, if it only needs room.
 * Otherwise it is removed: the latest pick wins, whichever is validated first.
 */
export function claimRow(context: DropzoneContext, id: string, old: Entry): DropzoneContext {
  const linked = link(context, id, old.id)
  const rival = entryOf(context.list, old.replacedBy)
  if (!rival) return linked
  const other = onlyNeedsRoom(linked, rival) ? nextToReplace(linked.list) : undefined
  if (other && !other.replacedBy) return link(linked, rival.id, other.id)
  return post(amend(linked, rival.id, { replaces: undefined }), [rival], REMOVE)
}

const isValid = (state: FileState): boolean =>
  state !== 'removed' && !hasTag(state, 'preparing') && !hasTag(state, 'refused')

function hasProved({ overflow }: Settings, state: FileState): boolean {
  return overflow === 'replace-when-done' ? state === 'done' : isValid(state)
}

/** Whether room has come free meanwhile, so that the row that the file was to replace can stay. */
function fitsBeside(context: DropzoneContext, entry: Entry, size: number): boolean {
  const { options, list, totals } = context
  const hasRoom = placesIn(list) < options.maxFiles && totals.weight - weightOf(entry) + size <= options.maxTotalBytes
  return hasRoom && onlyNeedsRoom(context, entry)
}

/** The row that goes, now that a file has reported this state. */
export function displacedBy(context: DropzoneContext, { id, state, context: file }: FileReport): Entry | undefined {
  const { list, options } = context
  const entry = entryOf(list, id)
  if (!entry || !state || !hasProved(options, state)) return undefined
  if (entry.replaces) return fitsBeside(context, entry, file.size) ? undefined : entryOf(list, entry.replaces)
  // A reload keeps the file, but not its link to the row that it was to replace.
  const isOneTooMany =
    options.overflow === 'replace-when-done' && file.isUnfinished && placesIn(list) > options.maxFiles
  const oldest = isOneTooMany ? nextToReplace(list) : undefined
  return oldest && oldest.row! < entry.row! ? oldest : undefined
}

/** A file that waits to replace a row gets a row of its own once it is valid, and a place once it has proved itself. */
export function followReplacement(context: DropzoneContext, id: string, state: FileState): DropzoneContext {
  const entry = entryOf(context.list, id)
  if (!entry?.replaces || !isValid(state)) return context
  if (hasProved(context.options, state)) return givePlace(amend(context, entry.replaces, { replacedBy: undefined }), id)
  return entry.row === undefined ? giveRow(context, id) : context
}

/** The weight of the valid files, for the next file to be prepared. A row that it is to replace does not count. */
export function bytesBesideNext({ list, intake, totals }: DropzoneContext): number {
  return totals.weight - weightOf(entryOf(list, firstInLine(list, intake.line).replaces))
}
