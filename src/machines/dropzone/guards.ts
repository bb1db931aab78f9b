import { hasTag } from '../file/tags'
import { hasTransport } from '../../options/settings'
import { hasFreeSlot } from './slots'
import { batchLimit, offeredFile, placesTaken } from './intake'
import { duplicateOf, entryOf, rowAwaiting } from './list'
import { fitsBeside, provenReplacement } from './replacing'
import type { DropzoneContext, DropzoneEvent } from './types'

interface GuardArgs {
  context: DropzoneContext
  event: DropzoneEvent
}

const isUploading = ({ totals, slots }: DropzoneContext): boolean => totals.inFlight + slots.inUse > 0
const hasTime = (event: DropzoneEvent): boolean => event.type === 'idle' && !event.isOutOfTime
const isDuplicate = (context: DropzoneContext): boolean => duplicateOf(context.list, offeredFile(context)) !== undefined

export function isBusy(context: DropzoneContext): boolean {
  return isUploading(context) || context.intake.arriving + context.totals.preparing > 0
}

export const guards = {
  persists: ({ context }: GuardArgs): boolean => Boolean(context.options.persist),
  hasFiles: ({ context }: GuardArgs): boolean => context.list.rows.size > 0,
  isBusy: ({ context }: GuardArgs): boolean => isBusy(context),
  isUploading: ({ context }: GuardArgs): boolean => isUploading(context),
  hasOnlyToValidate: ({ context }: GuardArgs): boolean => !isBusy(context) && !hasTransport(context.options),
  /** Apps often remove each file as it finishes. The list is then empty, and the work is complete all the same. */
  hasOutcome: ({ context }: GuardArgs): boolean =>
    context.list.rows.size > 0 || context.totals.succeededSoFar > context.succeededBefore,

  /**
   * Normally a whole batch is listed before any of it is prepared, so that `allFiles` is complete by the time one file
   * is done. `useUploader` finishes each file before the next is offered, so that a refused one takes no room.
   */
  canPrepare: ({ context: { intake, options }, event }: GuardArgs): boolean =>
    hasTime(event) && intake.line.size > 0 && (intake.arriving === 0 || options.headless === true),
  canOffer: ({ context, event }: GuardArgs): boolean => hasTime(event) && context.intake.arriving > 0,
  canGrantSlot: ({ context: { slots, options } }: GuardArgs): boolean =>
    slots.line.size > 0 && hasFreeSlot(slots, options) && !slots.isOnHold,

  isAwaited: ({ context }: GuardArgs): boolean => rowAwaiting(context.list, offeredFile(context)) !== undefined,
  rejectsDuplicate: ({ context }: GuardArgs): boolean =>
    context.options.duplicates === 'reject' && isDuplicate(context),
  isBatchFull: ({ context }: GuardArgs): boolean => placesTaken(context) + 1 > batchLimit(context.options),
  replacesDuplicate: ({ context }: GuardArgs): boolean =>
    context.options.duplicates === 'replace' && isDuplicate(context),
  isUnderMaxFiles: ({ context }: GuardArgs): boolean => context.list.rows.size + 1 <= context.options.maxFiles,
  replacesOldest: ({ context }: GuardArgs): boolean => context.options.overflow === 'replace',

  displacesRow({ context, event }: GuardArgs): boolean {
    if (event.type !== 'file_changed') return false
    const entry = provenReplacement(context, event)
    return entry !== undefined && !fitsBeside(context, entry, event.context.size)
  },
  isRefusedWithoutRow({ context, event }: GuardArgs): boolean {
    if (event.type !== 'file_changed' || !event.state || !hasTag(event.state, 'refused')) return false
    return context.options.headless === true || entryOf(context.list, event.id)?.replaces !== undefined
  },
}
