// With `overflow` or `duplicates` set to 'replace', a new file waits without a row until it has proved valid.
import { hasTag } from '../file/tags'
import type { FileReport } from '../file/types'
import { firstUnclaimed } from './claims'
import { amend, giveRow } from './entries'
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
  return options.duplicates !== 'replace' || duplicateOf(list, entry.context.picked)?.id !== entry.replaces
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

/** The entry of a file that waited to replace a row, if this report says that it is valid. */
export function provenReplacement({ list }: DropzoneContext, { id, state }: FileReport): Entry | undefined {
  const entry = entryOf(list, id)
  if (!entry?.replaces || !state || state === 'removed') return undefined
  return hasTag(state, 'preparing') || hasTag(state, 'refused') ? undefined : entry
}

/** Whether room has come free while the file was validated, so that the row that it was to replace can stay. */
export function fitsBeside(context: DropzoneContext, entry: Entry, size: number): boolean {
  const { options, list, totals } = context
  const hasRoom = list.rows.size < options.maxFiles && totals.weight - weightOf(entry) + size <= options.maxTotalBytes
  return hasRoom && onlyNeedsRoom(context, entry)
}

export function listBeside(context: DropzoneContext, { id, replaces }: Entry): DropzoneContext {
  return giveRow(amend(context, replaces, { replacedBy: undefined }), id)
}

/** The weight of the valid files, for the next file to be prepared. A row that it is to replace does not count. */
export function bytesBesideNext({ list, intake, totals }: DropzoneContext): number {
  return totals.weight - weightOf(entryOf(list, firstInLine(list, intake.line).replaces))
}
