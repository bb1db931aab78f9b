import type { ResumeAs, ResumeStore } from '../../../persist/types'
import { isResumable } from '../../../transports/adapter'
import { hasTag } from '../../file/tags'
import type { FileState } from '../../../files/types'
import type { FileContext, FileReport } from '../../file/types'
import { hasTransport, type Settings } from '../../../options/settings'

/** A short request can leave whole before its first report of progress. */
function mayHaveArrived(state: FileState, { percent }: FileContext): boolean {
  return percent >= 100 || (percent === 0 && state.startsWith('uploading.attempt'))
}

/** What the file should be after a reload that came now. */
function resumeAsOf(state: FileState, context: FileContext, { adapter, autoUpload }: Settings): ResumeAs {
  if (state === 'ready') return 'ready'
  if (state === 'uploading.paused') return 'paused'
  if (hasTag(state, 'preparing')) {
    return context.resumeAs ?? ((context.startWhenReady ?? autoUpload) ? 'uploading' : 'ready')
  }
  // A resumable adapter can ask the server what it has. Any other would send the file a second time.
  return !isResumable(adapter) && mayHaveArrived(state, context) ? 'failed' : 'uploading'
}

function isOver(state: FileState, { isAbandoned, checkpoint }: FileContext): boolean {
  if (state === 'aborted') return !isAbandoned
  // A refused file may be a namesake that was picked for this row, so a begun upload stays until the row is removed.
  return state === 'removed' || hasTag(state, 'succeeded') || (hasTag(state, 'refused') && !checkpoint)
}

/** Brings a file's record, and its kept copy, in step with what the file has become. */
export function followReport(
  store: ResumeStore,
  options: Settings,
  { state, context }: Pick<FileReport, 'state' | 'context'>,
): void {
  const { id, picked, file, relativePath, percent, checkpoint } = context
  if (state && isOver(state, context)) return store.drop(id)

  const keepsFiles = Boolean(options.persistFiles) && hasTransport(options)
  // A report without a state brings a checkpoint, or comes from a file that is on its way.
  const isOnItsWay = !state || hasTag(state, 'inFlight')
  const isWaiting = state !== undefined && (state === 'ready' || hasTag(state, 'preparing'))
  if (!isOnItsWay && !(keepsFiles && isWaiting)) return

  const resumeAs = keepsFiles && state ? resumeAsOf(state, context, options) : undefined
  const { name, type, size, lastModified } = picked
  // Until the file has proved to be the one that the checkpoint is for, the record must go on describing that one.
  if (context.isUnverified) store.noteResumeAs(id, resumeAs)
  else store.save({ id, name, type, size, lastModified, relativePath, percent, checkpoint, resumeAs }, file)
  if (keepsFiles) store.keep(id, picked)
}
