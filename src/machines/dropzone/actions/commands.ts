// What a command does to the context. The files hear of it in the steps that follow.
import { readData } from '../../../files/data'
import type { CommandForFile } from '../../../files/types'
import { check, checkFiles, isFile, toFileArray } from '../../../utils/check'
import type { FileEvent, FileTag, PickedAgain } from '../../file/types'
import { withList } from '../entries'
import { markBatches, overloadError, withBatch, withoutBatches } from '../intake'
import { allEntries, entryOf, moveRow, withoutRows } from '../list'
import { post, REMOVE } from '../outbox'
import { withRejections } from '../rejections'
import type { DropzoneContext } from '../types'

type Args = { context: DropzoneContext }

/** `Array.from` would take anything else for an empty list. */
const isList = (value: unknown): boolean => 'length' in Object(value) || Symbol.iterator in Object(value)

function postToAll(context: DropzoneContext, event: FileEvent, tag?: FileTag): DropzoneContext {
  return post(context, allEntries(context.list), event, tag)
}

export function postToOne(context: DropzoneContext, id: string, event: FileEvent, tag?: FileTag): DropzoneContext {
  const entry = entryOf(context.list, id)
  return entry ? post(context, [entry], event, tag) : context
}

export interface Addition {
  files: ArrayLike<File> | Iterable<File>
  data?: unknown
}

/** Throws if they are no files, or too many. A file whose data is wrong goes without, and the first such fault is given. */
export function withFiles(
  context: DropzoneContext,
  { files: given, data: source = context.options.data }: Addition,
): [context: DropzoneContext, fault?: Error] {
  check(isFile(given) || isList(given), 'files', 'takes an array of File objects')
  const files = toFileArray(given)
  checkFiles(files, 'files')
  const overload = overloadError(context, files.length)
  if (overload) throw new RangeError(overload.message)
  if (files.length === 0) return [context]
  const read = files.map((file) => readData(source, file))
  const intake = withBatch(
    context.intake,
    files,
    read.map(({ data }) => data),
  )
  return [withRejections({ ...context, intake }), read.find(({ error }) => error)?.error]
}

export function passOnCommand({ context }: Args, { id, command, tag }: CommandForFile): DropzoneContext {
  return postToOne(context, id, { type: command }, tag)
}

export function returnFile(
  { context }: Args,
  { id, file, resumeAs, failure }: PickedAgain & { id: string },
): DropzoneContext {
  return postToOne(context, id, { type: 'picked_again', file, resumeAs, failure })
}

export function startReadyFiles({ context }: Args): DropzoneContext {
  const totals = { ...context.totals, uploadCalls: context.totals.uploadCalls + 1 }
  const next = { ...context, intake: markBatches(context.intake, true), totals }
  return postToAll(postToAll(next, { type: 'start_when_ready' }, 'preparing'), { type: 'restart' }, 'ready')
}

export function cancelFiles({ context }: Args): DropzoneContext {
  const next = { ...context, intake: markBatches(context.intake, false) }
  return postToAll(postToAll(next, { type: 'hold_when_ready' }, 'preparing'), { type: 'cancel' }, 'inFlight')
}

export function restartStoppedFiles({ context }: Args): DropzoneContext {
  return postToAll(context, { type: 'restart' }, 'stopped')
}

/** The rows go at once, so that the callbacks for the removals share one `allFiles`. */
export function removeFiles({ context }: Args): DropzoneContext {
  const next = postToAll({ ...withRejections(context), intake: withoutBatches(context.intake) }, REMOVE)
  return withList(next, withoutRows(next.list))
}

/** With `only`, the other files stay: they came after the submit that the form's reset follows. */
export function resetFiles(args: Args, { only }: { only?: readonly string[] }): DropzoneContext {
  return only ? only.reduce((context, id) => postToOne(context, id, REMOVE), args.context) : removeFiles(args)
}

export function moveFile({ context }: Args, { id, index }: { id: string; index: number }): DropzoneContext {
  return withList(context, moveRow(context.list, id, index))
}

export function abandonFiles({ context }: Args): DropzoneContext {
  return postToAll({ ...context, intake: withoutBatches(context.intake) }, { type: 'abandon' }, 'inFlight')
}
