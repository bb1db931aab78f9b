// What becomes of the offered file. The chart's guards choose the terms.
import type { AnyActorRef } from 'xstate'
import type { FileMetaError } from '../../../files/types'
import { tooManyError } from '../../../utils/rules'
import { createEntry } from '../createEntry'
import { withEntry } from '../entries'
import { afterOffer, batchLimit, currentBatch, offeredData, offeredFile, placesTaken } from '../intake'
import { duplicateOf, rowAwaiting } from '../list'
import { post } from '../outbox'
import { withRejection } from '../rejections'
import { claimRow, nextToReplace } from '../replacing'
import type { DropzoneContext, Entry } from '../types'

export interface Terms {
  refusal?: FileMetaError
  /** The row that the file is to replace. */
  old?: Entry
}

export const terms = {
  overDuplicate: (context: DropzoneContext): Terms => ({
    old: duplicateOf(context.list, offeredFile(context), offeredData(context)),
  }),
  overOldest: (context: DropzoneContext): Terms => ({ old: nextToReplace(context.list) }),
  refusedAsDuplicate: (): Terms => ({ refusal: { code: 'duplicate-file', message: 'Already in the list' } }),
  refusedAsRestOfBatch: (context: DropzoneContext): Terms => ({
    refusal: tooManyError(batchLimit(context.options), currentBatch(context).files.length),
  }),
  refusedForLackOfRoom(context: DropzoneContext): Terms {
    const rowsBeforeBatch = context.list.rows.size - placesTaken(context)
    return { refusal: tooManyError(context.options.maxFiles, rowsBeforeBatch + currentBatch(context).files.length) }
  },
}

/** Makes the file's actor. It gets a row at once, unless it is rejected, or must prove valid to replace `old`. */
export function admit(context: DropzoneContext, self: AnyActorRef, { refusal, old }: Terms): [DropzoneContext, Entry] {
  const { startWhenReady } = currentBatch(context)
  const entry = createEntry(context, self, offeredFile(context), {
    refusal,
    startWhenReady,
    data: offeredData(context),
  })
  const next = { ...context, intake: afterOffer(context, entry.id), createdFiles: context.createdFiles + 1 }
  if (entry.actorRef.getSnapshot().status === 'done') return [withRejection(next, entry.context), entry]
  if (old) return [claimRow(withEntry(next, entry.id, entry), entry.id, old), entry]
  return [withEntry(next, entry.id, { ...entry, row: next.list.nextKey }), entry]
}

/** Gives the file to the row that asks for it. */
export function handOverFile(context: DropzoneContext): DropzoneContext {
  const file = offeredFile(context)
  const row = rowAwaiting(context.list, file)!
  const { startWhenReady } = currentBatch(context)
  const next = post({ ...context, intake: afterOffer(context, row.id) }, [row], { type: 'picked_again', file })
  if (startWhenReady === undefined) return next
  return post(next, [row], { type: startWhenReady ? 'start_when_ready' : 'hold_when_ready' })
}
