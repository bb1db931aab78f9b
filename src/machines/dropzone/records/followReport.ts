import type { KeptFailure, ResumeAs, ResumeStore } from '../../../persist/types'
import { isResumable, UNCONFIRMED_PERCENT } from '../../../transports/adapter'
import { refusesFile } from '../../../transports/UploadError'
import { hasTag } from '../../file/tags'
import type { FileState } from '../../../files/types'
import type { FileContext } from '../../file/types'
import { hasTransport, type Settings } from '../../../options/settings'
import type { Entry } from '../types'

/** Once an upload has begun, these may concern only one of its requests. */
const REFUSALS_AT_FIRST: unknown[] = [400, 409]

/** A short request can leave whole before its first report of progress. */
function mayHaveArrived(state: FileState, { percent, verdict }: FileContext): boolean {
  return percent >= 100 ? verdict !== undefined : percent === 0 && state.startsWith('uploading.attempt')
}

/** What the file should be after a reload that came now. With nothing, it is what it would have been before. */
function resumeAsOf(state: FileState, context: FileContext, { adapter, autoUpload }: Settings): ResumeAs | undefined {
  if (state === 'ready') return 'ready'
  if (state === 'uploading.paused') return 'paused'
  if (state === 'error_upload' || state === 'headers_received.replying_first') return 'failed'
  // A failure with no reply may be the work of the reload itself, which cuts the page's requests.
  if (hasTag(state, 'stopped')) return undefined
  if (hasTag(state, 'preparing')) {
    return context.resumeAs ?? ((context.startWhenReady ?? autoUpload) ? 'uploading' : 'ready')
  }
  // A resumable adapter can ask the server what it has. Any other would send the file a second time.
  return !isResumable(adapter) && mayHaveArrived(state, context) ? 'failed' : 'uploading'
}

/** Without the reply's body, which may hold anything. */
function failureOf(state: FileState, { error, keptFailure }: FileContext): KeptFailure | undefined {
  if (state === 'error_upload') return error && { code: error.code, message: error.message, status: error.status }
  return hasTag(state, 'preparing') ? keptFailure : undefined
}

function isRefusedByServer(state: FileState, { error, checkpoint }: FileContext): boolean {
  if (state !== 'error_upload') return false
  return refusesFile(error?.status) || (!checkpoint && REFUSALS_AT_FIRST.includes(error?.status))
}

/** A resumable upload that has all its bytes stays on the server, whatever the reply was. */
function hasFailedInDoubt(state: FileState, { verdict, checkpoint, percent }: FileContext): boolean {
  if (!hasTag(state, 'stopped') || state === 'aborted') return false
  return verdict !== undefined || (checkpoint !== undefined && percent >= UNCONFIRMED_PERCENT)
}

function isOver(state: FileState, { isAbandoned, checkpoint }: FileContext): boolean {
  if (state === 'aborted') return !isAbandoned
  // A refused file may be a namesake that was picked for this row, so a begun upload stays until the row is removed.
  return state === 'removed' || hasTag(state, 'succeeded') || (hasTag(state, 'refused') && !checkpoint)
}

function followRecord(store: ResumeStore, options: Settings, state: FileState, context: FileContext): void {
  const { id, picked, file, relativePath, percent, checkpoint, data } = context
  if (isOver(state, context)) return store.drop(id)
  if (isRefusedByServer(state, context)) return store.drop(id, checkpoint)
  store.noteData(id, data)
  if (hasTag(state, 'refused') || hasTag(state, 'needsFile')) return
  if (hasTag(state, 'preparing') && !hasTransport(options)) return

  const keepsFiles = Boolean(options.persistFiles) && hasTransport(options)
  const resumeAs = resumeAsOf(state, context, options)
  // With no copy, a file that nobody has started is not worth asking for.
  if (!keepsFiles && resumeAs === 'ready') return

  const next = keepsFiles ? { resumeAs, failure: failureOf(state, context) } : {}
  const { name, type, lastModified } = picked
  const { size } = context.lacksBytes ? context : picked
  // Until the file has proved to be the one that the checkpoint is for, the record must go on describing that one.
  if (context.isUnverified) store.noteResumeAs(id, next)
  else
    store.save(
      { id, name, type, size, lastModified, relativePath, percent, checkpoint, ...(data && { data }), ...next },
      file,
    )
  if (context.awaitsProcess) store.noteReceived(id, context.response)
  else if (keepsFiles) store.keep(id, picked)
}

/** Brings a file's record, its kept copy and its turn among the tabs in step with what the file has become. */
export function followReport(
  store: ResumeStore,
  options: Settings,
  { state, context }: Pick<Entry, 'state' | 'context'>,
): void {
  const { id, response } = context
  followRecord(store, options, state, context)
  const awaitsReply = state === 'headers_received.replying' && response === undefined
  if (hasTag(state, 'inFlight') || awaitsReply) return
  if (hasTag(state, 'succeeded')) store.endTurn(id, { response })
  else store.endTurn(id, hasFailedInDoubt(state, context) ? 'in doubt' : undefined)
  // A file that has only stopped may yet go on with `process`.
  if (!hasTag(state, 'stopped')) store.noteMeta(id, undefined)
}
