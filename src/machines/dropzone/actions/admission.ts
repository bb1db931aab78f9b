// What becomes of the offered file. The chart's guards choose one of these.
import { tooManyError } from '../../../utils/rules'
import type { Step } from '../../actionHelpers'
import { publicJson } from '../../publicFacts'
import type { FileMetaError } from '../../types'
import { createEntry } from '../createEntry'
import { withEntry } from '../entries'
import { afterOffer, batchLimit, currentBatch, offeredFile, placesTaken } from '../intake'
import { duplicateOf, rowAwaiting } from '../list'
import { claimRow, nextToReplace } from '../replacing'
import type { Entry } from '../types'
import { announce, REMOVE, start, tell, update, type Args } from './steps'

/** Makes the file's actor. It gets a row at once, unless it is rejected, or must prove valid to replace `old`. */
function spawn({ context, self }: Args, { refusal, old }: { refusal?: FileMetaError; old?: Entry }): Step[] {
  const { startWhenReady } = currentBatch(context)
  const entry = createEntry(context, self, offeredFile(context), { refusal, startWhenReady })
  const { id, actorRef, state } = entry
  const next = { ...context, intake: afterOffer(context, id), createdFiles: context.createdFiles + 1 }
  const introduce = [start([actorRef]), announce(actorRef, state)]

  const isRejected = actorRef.getSnapshot().status === 'done'
  if (isRejected) return [update({ ...next, revision: next.revision + 1 }), ...introduce]
  if (!old) return [update(withEntry(next, id, { ...entry, row: next.list.nextKey })), ...introduce]
  const claim = claimRow(withEntry(next, id, entry), id, old)
  return [update(claim.context), tell(claim.loser ? [claim.loser.actorRef] : [], REMOVE), ...introduce]
}

export function spawnFile(args: Args): Step[] {
  return spawn(args, {})
}

export function spawnOverDuplicate(args: Args): Step[] {
  return spawn(args, { old: duplicateOf(args.context.list, offeredFile(args.context)) })
}

export function spawnOverOldest(args: Args): Step[] {
  return spawn(args, { old: nextToReplace(args.context.list) })
}

export function refuseDuplicate(args: Args): Step[] {
  return spawn(args, { refusal: { code: 'duplicate-file', message: 'Already in the list' } })
}

export function refuseRestOfBatch(args: Args): Step[] {
  const { context } = args
  return spawn(args, { refusal: tooManyError(batchLimit(context.options), currentBatch(context).files.length) })
}

export function refuseForLackOfRoom(args: Args): Step[] {
  const { context } = args
  const rowsBeforeBatch = context.list.rows.size - placesTaken(context)
  const actual = rowsBeforeBatch + currentBatch(context).files.length
  return spawn(args, { refusal: tooManyError(context.options.maxFiles, actual) })
}

/** Gives the file to the row that asks for it. */
export function handOverFile({ context }: Args): Step[] {
  const file = offeredFile(context)
  const { id, actorRef } = rowAwaiting(context.list, file)!
  const { startWhenReady } = currentBatch(context)
  const steps = [
    update({ intake: afterOffer(context, id) }),
    tell([actorRef], { type: 'picked_again', file, ...publicJson }),
  ]
  if (startWhenReady === undefined) return steps
  return [...steps, tell([actorRef], { type: startWhenReady ? 'start_when_ready' : 'hold_when_ready' })]
}
