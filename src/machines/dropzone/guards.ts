import { hasTag } from '../file/tags'
import { hasTransport } from '../../options/settings'
import { slotsHeldBy, spareSlots } from './slots'
import { placesIn } from './claims'
import { batchLimit, offeredData, offeredFile, placesTaken } from './intake'
import { duplicateOf, entryOf, rowAwaiting } from './list'
import { displacedBy } from './replacing'
import type { DropzoneContext, DropzoneEvent } from './types'

interface GuardArgs {
  context: DropzoneContext
  event: DropzoneEvent
}

/** So few files are admitted at once, however slow the machine. */
const FEW_FILES = 100

const isUploading = ({ totals, slots }: DropzoneContext): boolean => totals.inFlight + slots.inUse > 0
const arrivalsIn = ({ intake }: DropzoneContext): number => intake.arriving + intake.line.size
const checksFirst = ({ options }: DropzoneContext): boolean => options.admission === 'checkFirst'
const hasFreeSlot = ({ slots, options }: DropzoneContext): boolean => spareSlots(slots, options) > 0
const isDuplicate = (context: DropzoneContext): boolean =>
  duplicateOf(context.list, offeredFile(context), offeredData(context)) !== undefined

export function isBusy(context: DropzoneContext): boolean {
  return isUploading(context) || context.intake.arriving + context.totals.preparing > 0
}

export const guards = {
  isTooSoonToStep: ({ context: { pace }, event }: GuardArgs): boolean =>
    (event.type === 'step' && (event.turn ?? pace.turn) !== pace.turn) || pace.awaited?.isAsked === true,
  awaitsFile: ({ context }: GuardArgs): boolean => context.pace.awaited !== undefined,
  hasLetters: ({ context }: GuardArgs): boolean => context.outbox.size > 0,

  hasAllOptions: ({ context }: GuardArgs): boolean => context.given.lost.length === 0,
  persists: ({ context }: GuardArgs): boolean => Boolean(context.options.persist),
  hasReadRecords: ({ context }: GuardArgs): boolean => context.store !== undefined,
  hasFiles: ({ context }: GuardArgs): boolean => context.list.rows.size > 0,
  isBusy: ({ context }: GuardArgs): boolean => isBusy(context),
  isUploading: ({ context }: GuardArgs): boolean => isUploading(context) || context.totals.begun > 0,
  hasOnlyToValidate: ({ context }: GuardArgs): boolean => !isBusy(context) && !hasTransport(context.options),
  /** Apps often remove each file as it finishes. The list is then empty, and the work is complete all the same. */
  hasOutcome: ({ context }: GuardArgs): boolean => context.list.rows.size + context.totals.succeeded > 0,

  hasArrivals: ({ context }: GuardArgs): boolean => arrivalsIn(context) > 0,
  hasMuchToAdmit: ({ context }: GuardArgs): boolean => arrivalsIn(context) > FEW_FILES && !checksFirst(context),
  /** Normally a whole batch is listed first, so that `allFiles` is complete by the time one file is done. */
  canPrepare: ({ context }: GuardArgs): boolean =>
    context.intake.line.size > 0 && (context.intake.arriving === 0 || checksFirst(context)),
  canOffer: ({ context }: GuardArgs): boolean => context.intake.arriving > 0,
  canGrantSlot: ({ context }: GuardArgs): boolean =>
    context.slots.line.size > 0 && hasFreeSlot(context) && !context.slots.isOnHold,
  /** Files that wait come first. */
  canLend: ({ context, event }: GuardArgs): boolean =>
    'id' in event &&
    Boolean(context.slots.holders.get(event.id)) &&
    context.slots.line.size === 0 &&
    hasFreeSlot(context),
  canAsk: ({ context, event }: GuardArgs): boolean =>
    'id' in event && Boolean(context.self && entryOf(context.list, event.id)) && !context.asking.includes(event.id),

  isAwaited: ({ context }: GuardArgs): boolean => rowAwaiting(context.list, offeredFile(context)) !== undefined,
  rejectsDuplicate: ({ context }: GuardArgs): boolean =>
    context.options.duplicates === 'reject' && isDuplicate(context),
  isBatchFull: ({ context }: GuardArgs): boolean => placesTaken(context) + 1 > batchLimit(context.options),
  replacesDuplicate: ({ context }: GuardArgs): boolean =>
    context.options.duplicates === 'replace' && isDuplicate(context),
  isUnderMaxFiles: ({ context }: GuardArgs): boolean => placesIn(context.list) + 1 <= context.options.maxFiles,
  replacesOldest: ({ context }: GuardArgs): boolean => context.options.overflow !== 'reject',

  displacesRow: ({ context, event }: GuardArgs): boolean =>
    event.type === 'file_changed' && displacedBy(context, event) !== undefined,
  /** Most reports are of this kind, such as progress. They free no slot, so a dropzone at rest needs no step. */
  leavesNothingToDo({ context: { pace, slots }, event }: GuardArgs): boolean {
    if (event.type !== 'file_changed' || !event.state || pace.isStepping) return false
    return slots.holders.get(event.id) === slotsHeldBy(event.state, event.context)
  },
  isRefusedWithoutRow({ context, event }: GuardArgs): boolean {
    if (event.type !== 'file_changed' || !event.state || !hasTag(event.state, 'refused')) return false
    return checksFirst(context) || entryOf(context.list, event.id)?.replaces !== undefined
  },
}
