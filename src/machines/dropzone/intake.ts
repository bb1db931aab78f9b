import type { JsonObject } from '../../utils/json'
import { Queue } from '../../utils/Queue'
import type { FileError } from '../../utils/rules'
import { SortedMap } from '../../utils/SortedMap'
import type { Settings } from '../../options/settings'
import type { Batch, DropzoneContext, Intake } from './types'

/** Past this, a tab would run out of memory or patience. */
export const MOST_FILES = 200_000

export const NO_INTAKE: Intake = { batches: new Queue(), arriving: 0, line: new SortedMap() }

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

export function withBatch(intake: Intake, files: Batch['files'], data: Batch['data']): Intake {
  const batches = intake.batches.with([{ files, data, offered: 0, taken: 0 }])
  return { ...intake, batches, arriving: intake.arriving + files.length }
}

export function withoutBatches(intake: Intake): Intake {
  return { ...NO_INTAKE, line: intake.line }
}

/** "Upload all" and "cancel all" also hold for the files that are still arriving. */
export function markBatches(intake: Intake, startWhenReady: boolean): Intake {
  const marked = intake.batches.values().map((batch) => ({ ...batch, startWhenReady }))
  return { ...intake, batches: NO_INTAKE.batches.with(marked) }
}

export function currentBatch({ intake }: DropzoneContext): Batch {
  return intake.batches.first!
}

/** The file that is next to be given a place, or refused. */
export function offeredFile(context: DropzoneContext): File {
  const { files, offered } = currentBatch(context)
  return files[offered]!
}

export function offeredData(context: DropzoneContext): JsonObject | undefined {
  const { data, offered } = currentBatch(context)
  return data[offered]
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
  const batches = next.offered < batch.files.length ? intake.batches.withFirst(next) : intake.batches.withoutFirst()
  return { ...intake, batches, arriving: intake.arriving - 1 }
}
