import type { FileError } from '../../utils/rules'
import { SortedMap } from '../../utils/SortedMap'
import type { Settings } from '../../options/settings'
import type { Batch, DropzoneContext, Intake } from './types'

/** Past this, a tab would run out of memory or patience. */
const MOST_FILES = 200_000

export const NO_INTAKE: Intake = { batches: new SortedMap(), arriving: 0, line: new SortedMap() }

/** Why a batch of this size is refused whole, if it is. */
export function overloadError({ intake, list }: DropzoneContext, size: number): FileError | undefined {
  const actual = size + intake.arriving + list.entries.size
  if (actual <= MOST_FILES) return undefined
  return {
    code: 'too-many-files',
    message: 'Too many files: the list holds 200,000 at most',
    limit: MOST_FILES,
    actual,
  }
}

export function withBatch(intake: Intake, files: readonly File[]): Intake {
  const key = (intake.batches.at(intake.batches.size - 1)?.key ?? 0) + 1
  const batches = intake.batches.with(key, { key, files, offered: 0, taken: 0 })
  return { ...intake, batches, arriving: intake.arriving + files.length }
}

export function withoutBatches(intake: Intake): Intake {
  return { ...NO_INTAKE, line: intake.line }
}

/** "Upload all" and "cancel all" also hold for the files that are still arriving. */
export function markBatches(intake: Intake, startWhenReady: boolean): Intake {
  let { batches } = intake
  for (const batch of batches.values()) batches = batches.with(batch.key, { ...batch, startWhenReady })
  return { ...intake, batches }
}

export function currentBatch({ intake }: DropzoneContext): Batch & { key: number } {
  return intake.batches.at(0)!
}

/** The file that is next to be given a place, or refused. */
export function offeredFile(context: DropzoneContext): File {
  const { files, offered } = currentBatch(context)
  return files[offered]!
}

export function placesTaken(context: DropzoneContext): number {
  const { taken, last } = currentBatch(context)
  const hasLastGone = last !== undefined && context.list.entries.get(last) === undefined
  return hasLastGone ? taken - 1 : taken
}

/** The most files that one pick or drop may bring. */
export function batchLimit({ multiple, maxFiles }: Settings): number {
  return multiple ? maxFiles : Math.min(1, maxFiles)
}

/** The intake once the offered file has become the file with this id. */
export function afterOffer(context: DropzoneContext, id: string): Intake {
  const { intake } = context
  const batch = currentBatch(context)
  const next = { ...batch, offered: batch.offered + 1, taken: placesTaken(context) + 1, last: id }
  const batches =
    next.offered < batch.files.length ? intake.batches.with(batch.key, next) : intake.batches.without(batch.key)
  return { ...intake, batches, arriving: intake.arriving - 1 }
}
