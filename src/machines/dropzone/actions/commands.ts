import { check, checkFiles, isFile, optionError, toFileArray } from '../../../utils/check'
import { IS_DEVELOPMENT } from '../../../utils/development'
import type { Step } from '../../actionHelpers'
import { haveSameRules } from '../../file/guards'
import type { CommandForFile } from '../../file/types'
import type { ViewOptions } from '../../../options/types'
import { withOptions } from '../context'
import { withList } from '../entries'
import { markBatches, overloadError, withBatch, withoutBatches } from '../intake'
import { allFiles, entryOf, moveRow, withoutRows } from '../list'
import { complain, emit, REMOVE, tell, update, type Args } from './steps'

/** `Array.from` would take anything else for an empty list. */
const isList = (value: unknown): boolean => 'length' in Object(value) || Symbol.iterator in Object(value)

export function takeBatch({ context }: Args, event: { files: ArrayLike<File> | Iterable<File> }): Step[] {
  try {
    if (IS_DEVELOPMENT) check(isFile(event.files) || isList(event.files), 'files', 'takes an array of File objects')
    const files = toFileArray(event.files)
    checkFiles(files, 'files')
    const overload = overloadError(context, files.length)
    if (overload) return [complain(new RangeError(overload.message))]
    return files.length > 0 ? [update({ intake: withBatch(context.intake, files) }), emit({ type: 'batch' })] : []
  } catch (error) {
    return [complain(error)]
  }
}

export function configure({ context }: Args, event: { options: ViewOptions }): Step[] {
  try {
    const next = withOptions(context, event.options)
    const { options } = next
    const steps = [update(next)]
    if (!haveSameRules(context.options, options)) steps.push(tell(allFiles(next.list), { type: 'configure', options }))
    if (options.persist !== context.options.persist) {
      steps.push(complain(optionError('persist', 'is read once: give the component a `key` that changes with it')))
    }
    return steps
  } catch (error) {
    return [complain(error)]
  }
}

export function passOnCommand({ context }: Args, { id, command, tag }: CommandForFile): Step[] {
  const entry = entryOf(context.list, id)
  return entry ? [tell([entry.actorRef], { type: command }, tag)] : []
}

export function startReadyFiles({ context }: Args): Step[] {
  const files = allFiles(context.list)
  return [
    update({ intake: markBatches(context.intake, true) }),
    tell(files, { type: 'restart' }, 'ready'),
    tell(files, { type: 'start_when_ready' }, 'preparing'),
  ]
}

export function cancelFiles({ context }: Args): Step[] {
  const files = allFiles(context.list)
  return [
    update({ intake: markBatches(context.intake, false) }),
    tell(files, { type: 'cancel' }, 'inFlight'),
    tell(files, { type: 'hold_when_ready' }, 'preparing'),
  ]
}

export function restartStoppedFiles({ context }: Args): Step[] {
  return [tell(allFiles(context.list), { type: 'restart' }, 'stopped')]
}

/** The rows go at once, so that the callbacks for the removals share one `allFiles`. */
export function removeFiles({ context }: Args): Step[] {
  const cleared = withList(context, withoutRows(context.list))
  return [update({ ...cleared, intake: withoutBatches(context.intake) }), tell(allFiles(context.list), REMOVE)]
}

export function moveFile({ context }: Args, { id, index }: { id: string; index: number }): Step[] {
  return [update(withList(context, moveRow(context.list, id, index)))]
}

export function abandonFiles({ context }: Args): Step[] {
  return [
    update({ intake: withoutBatches(context.intake) }),
    tell(allFiles(context.list), { type: 'abandon' }, 'inFlight'),
  ]
}
