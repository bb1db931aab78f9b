import type { SortedMap } from '../../utils/SortedMap'
import { hasTag } from '../file/tags'
import type { FileTag } from '../file/types'
import { slotsHeldBy, spareSlots, withHolder, type Slots } from './slots'
import { entryOf, hasRow, relist, rowsAsArray } from './list'
import { NO_COUNTS, recount, recountRows } from './totals'
import type { DropzoneContext, Entry, List } from './types'

type Line = SortedMap<number, string>

const STOPPED_BY_COMMAND = ['aborted', 'removed', 'uploading.paused']

const isIn = (entry: Entry | undefined, tag: FileTag): entry is Entry => entry !== undefined && hasTag(entry.state, tag)

const rowState = (list: List, entry: Entry | undefined) => (hasRow(list, entry) ? entry?.state : undefined)

/** A file that has just begun to wait goes to the back of its line. */
function withTicket(entry: Entry, before: Entry | undefined, ticket: number): Entry {
  const waits = hasTag(entry.state, 'waitsToPrepare') || hasTag(entry.state, 'waitsForSlot')
  return waits && entry.state !== before?.state ? { ...entry, ticket } : entry
}

function followLine(line: Line, tag: FileTag, before: Entry | undefined, after: Entry | undefined): Line {
  if (before?.state === after?.state) return line
  const rest = isIn(before, tag) ? line.without(before.ticket!) : line
  return isIn(after, tag) ? rest.with(after.ticket!, after.id) : rest
}

/** Slots follow the file's tags, so that no way out of an upload can forget to free one. */
function followSlots(context: DropzoneContext, id: string, before: Entry | undefined, after: Entry | undefined): Slots {
  const slots = withHolder(context.slots, id, after ? slotsHeldBy(after.state, after.context) : 0)
  const line = followLine(slots.line, 'waitsForSlot', before, after)
  if (slots === context.slots && line === slots.line) return slots
  const wasFull = spareSlots(context.slots, context.options) < 1
  const wasStopped = isIn(before, 'holdsSlot') && STOPPED_BY_COMMAND.includes(after?.state ?? 'removed')
  return { ...slots, line, isOnHold: line.size > 0 && (slots.isOnHold || (wasFull && wasStopped)) }
}

export function withList(context: DropzoneContext, list: List): DropzoneContext {
  if (list === context.list) return context
  const files = list.rows === context.list.rows ? context.files : rowsAsArray(list)
  const counts = list.rows.size === 0 && context.list.rows.size > 0 ? NO_COUNTS : context.counts
  return { ...context, list, files, counts, revision: context.revision + 1 }
}

/** Adds or replaces a file's entry, or with none drops it. The rows, lines, slots and totals all follow from here. */
export function withEntry(context: DropzoneContext, id: string, entry: Entry | undefined): DropzoneContext {
  const before = context.list.entries.get(id)
  const after = entry && withTicket(entry, before, context.list.nextKey)
  const list = relist(context.list, id, before, after)
  const totals = recount(context.totals, before, after)
  const line = followLine(context.intake.line, 'waitsToPrepare', before, after)
  const hasSameRows = list.rows === context.list.rows
  const isOnlyProgress =
    hasSameRows &&
    before?.state === after?.state &&
    before?.context.retryAt === after?.context.retryAt &&
    before?.context.copyStatus === after?.context.copyStatus &&
    before?.context.data === after?.context.data
  return {
    ...context,
    list,
    files: hasSameRows ? context.files : rowsAsArray(list),
    totals,
    counts: isOnlyProgress
      ? context.counts
      : recountRows(context.counts, rowState(context.list, before), rowState(list, after)),
    intake: line === context.intake.line ? context.intake : { ...context.intake, line },
    slots: followSlots(context, id, before, after),
    revision: isOnlyProgress ? context.revision : context.revision + 1,
  }
}

/** Changes a file's entry, if it still has one. */
export function amend(context: DropzoneContext, id: string | undefined, changes: Partial<Entry>): DropzoneContext {
  const entry = entryOf(context.list, id)
  return entry ? withEntry(context, entry.id, { ...entry, ...changes }) : context
}

/** Gives a file a row at the end of the list. */
export function giveRow(context: DropzoneContext, id: string | undefined): DropzoneContext {
  return amend(context, id, { row: context.list.nextKey })
}

/** Ends a file's wait to replace another. It gets a row, if it has had none. */
export function givePlace(context: DropzoneContext, id: string | undefined): DropzoneContext {
  return amend(context, id, { row: entryOf(context.list, id)?.row ?? context.list.nextKey, replaces: undefined })
}

/** Forgets a file. One that waited to replace it gets its place. */
export function dropEntry(context: DropzoneContext, id: string): DropzoneContext {
  const entry = context.list.entries.get(id)
  if (!entry) return context
  const unlinked = amend(withEntry(context, id, undefined), entry.replaces, { replacedBy: undefined })
  return givePlace(unlinked, entry.replacedBy)
}
