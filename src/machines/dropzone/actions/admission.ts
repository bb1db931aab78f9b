// What becomes of the offered file. The chart's guards choose one of these.
import { tooManyError } from '../../../utils/rules'
import type { Step } from '../../actionHelpers'
import type { FileActor } from '../../file/types'
import { publicJson } from '../../../inspection/redaction'
import type { FileMetaError } from '../../../files/types'
import { actionsChosen } from '../../xstateInternals'
import { createEntry } from '../createEntry'
import { withEntry } from '../entries'
import { countToPrepare, countToSpawn } from '../groups'
import { afterOffer, batchLimit, currentBatch, offeredFile, placesTaken } from '../intake'
import { duplicateOf, inLine, rowAwaiting } from '../list'
import { bytesBesideNext, claimRow, nextToReplace } from '../replacing'
import type { DropzoneContext, Entry } from '../types'
import { announce, REMOVE, start, tell, update, type Args } from './steps'

interface Terms {
  refusal?: FileMetaError
  /** The row that the file is to replace. */
  old?: Entry
}

const isRejected = ({ actorRef }: Entry): boolean => actorRef.getSnapshot().status === 'done'

/** Makes the file's actor. It gets a row at once, unless it is rejected, or must prove valid to replace `old`. */
function admit(context: DropzoneContext, self: Args['self'], { refusal, old }: Terms): [DropzoneContext, Entry] {
  const { startWhenReady } = currentBatch(context)
  const entry = createEntry(context, self, offeredFile(context), { refusal, startWhenReady })
  const next = { ...context, intake: afterOffer(context, entry.id), createdFiles: context.createdFiles + 1 }
  if (isRejected(entry)) return [{ ...next, revision: next.revision + 1 }, entry]
  return [withEntry(next, entry.id, old ? entry : { ...entry, row: next.list.nextKey }), entry]
}

function spawn({ context, self }: Args, terms: Terms): Step[] {
  const [next, entry] = admit(context, self, terms)
  const introduce = [start([entry.actorRef]), announce(entry.actorRef, entry.state)]
  if (!terms.old || isRejected(entry)) return [update(next), ...introduce]
  const claim = claimRow(next, entry.id, terms.old)
  return [update(claim.context), tell(claim.loser ? [claim.loser.actorRef] : [], REMOVE), ...introduce]
}

const OFFER = { type: 'file_offered' }

/** Lists files for as long as the chart would. Each is announced with the rows up to its own, as if it came alone. */
function spawnGroup({ context, self }: Args, count: number): Step[] {
  let next = context
  const actors: FileActor[] = []
  const news: Step[] = []
  do {
    const [admitted, { actorRef, state }] = admit(next, self, {})
    next = admitted
    actors.push(actorRef)
    news.push(announce(actorRef, state, next.list.rows))
  } while (actors.length < count && actionsChosen(self, 'busy', next, OFFER).includes('spawnFiles'))
  return [update(next), start(actors), ...news]
}

export function spawnFiles(args: Args): Step[] {
  const count = countToSpawn(args.context)
  return count > 1 ? spawnGroup(args, count) : spawn(args, {})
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

/** The file's report is what takes it out of the line. */
export function prepareNextFiles({ context }: Args): Step[] {
  const { list, intake } = context
  const files = Array.from({ length: countToPrepare(context) }, (_, place) => inLine(list, intake.line, place).actorRef)
  return [tell(files, { type: 'prepare', bytesOfOthers: bytesBesideNext(context) })]
}
