import { untilStored, withGrace } from '../abortable'
import { keepReplyText } from '../reply'
import { toUploadError, withRetryable } from '../UploadError'
import { abortUpload, type Attempt } from './backend'
import type { Answer } from './backendReply'
import { fromCheckpoint, toCheckpoint, type SavedUpload } from './checkpoint'
import { partSizeFor } from './limits'
import { sendParts } from './parts'
import { isDeadEnd, isGone, isUnexplained, refusesParts, unless } from './refusals'
import { listParts, usableParts } from './storedParts'
import type { S3Part, S3Result } from './types'

/** An attempt, with the upload that it works on. */
interface Run extends Attempt {
  /** As it was when the attempt began. */
  saved: SavedUpload
  hasStoredPart: boolean
  /** Whether `complete` was given the list of parts. */
  hasSentList: boolean
}

/** An upload that cannot be finished. One that is not gone still holds parts, which are billed. */
interface DeadEnd {
  isGone: boolean
}

function saveStage({ context, saved }: Run, stage: SavedUpload['stage']): void {
  context.saveCheckpoint(toCheckpoint({ ...saved, stage }))
}

/** Nothing, if the upload is closed. S3 says so with a 404, and SeaweedFS with an empty list. */
function listedParts(run: Run): Promise<S3Part[] | undefined> {
  const { key, uploadId, partSize } = run.saved
  return unless(isGone, listParts(run, { key, uploadId }, partSize))
}

function askToComplete({ file, context, backend, saved: { key, uploadId } }: Run, parts: S3Part[]): Promise<Answer> {
  context.onProgress(100, 100)
  return backend.complete({ key, uploadId, size: file.size, parts }, context.signal)
}

async function finish(run: Run, stored: S3Part[]): Promise<S3Result> {
  const { key, uploadId, partSize } = run.saved
  const onPartStored = (): void => {
    run.hasStoredPart = true
  }
  const parts = await sendParts(run, { upload: { key, uploadId }, partSize, stored, onPartStored })
  saveStage(run, 'completing')
  // A page that finds the upload closed, and not this stage, would send the file again.
  await untilStored(run.context)
  run.hasSentList = true
  const { value, text, doubt } = await askToComplete(run, parts).catch((thrown: unknown) => {
    // An earlier completion may have closed the upload: browsers repeat a cut request unasked. Or a part may have been
    // replaced since its ETag came. A retry finds out.
    const error = toUploadError(thrown)
    throw isGone(error) || refusesParts(error) ? withRetryable(error, true) : thrown
  })
  // Only a completion that worked closes the upload.
  if (doubt && (await listedParts(run))?.length) throw doubt
  return keepReplyText({ key, reply: value }, text)
}

async function resume(run: Run): Promise<S3Result | DeadEnd> {
  const { key, partSize, stage } = run.saved
  const listed = await listedParts(run)
  if (listed?.length) {
    const finishing = finish(run, usableParts(listed, run.file, partSize))
    const result = await (stage === 'completing' ? unless(isGone, finishing) : finishing)
    if (result) return result
  }
  if (stage === 'completing') {
    // Closed after `complete` was sent: most likely it worked, and only the reply was lost.
    const { value, text, doubt, isRecord } = await askToComplete(run, [])
    return doubt && !isRecord ? { isGone: true } : keepReplyText({ key, reply: value }, text)
  }
  // An upload with no parts costs nothing to replace, and it may be a closed one whose 404 CORS hides.
  if (!listed || stage === 'unanswered') return { isGone: !listed }
  return finish(run, []).catch((thrown: unknown) => {
    if (!run.hasStoredPart && isUnexplained(toUploadError(thrown))) saveStage(run, 'unanswered')
    throw thrown
  })
}

/** An upload that has just made progress is not given up at its first refusal. The next attempt asks again. */
function giveUpOrThrow(run: Run, thrown: unknown): DeadEnd {
  const error = toUploadError(thrown)
  const isFirstCompletion = run.hasSentList && run.saved.stage !== 'completing'
  const deservesAnotherTry = isFirstCompletion || (run.hasStoredPart && !isGone(error))
  if (run.context.signal.aborted || deservesAnotherTry || !isDeadEnd(error)) throw thrown
  return { isGone: isGone(error) }
}

async function create({ file, context, backend }: Attempt, partSize: number): Promise<SavedUpload> {
  const upload = await withGrace(context.signal, async (signal) => {
    const { key, uploadId } = await backend.createMultipart(file, signal)
    if (signal.aborted) await abortUpload({ key, uploadId }, backend)
    return { key, uploadId }
  })
  // Only now. Had the creation been refused, the person would be signed out, and could continue the old upload later.
  if (context.checkpoint) context.saveCheckpoint(undefined)
  const saved = { ...upload, partSize }
  context.saveCheckpoint(toCheckpoint(saved))
  return saved
}

/** Continues the checkpoint's upload. If there is none, or it cannot be finished, this makes one new upload. */
export async function uploadInParts(attempt: Attempt, wantedPartSize: number | undefined): Promise<S3Result> {
  const { file, context, backend } = attempt
  const runOf = (saved: SavedUpload): Run => ({ ...attempt, saved, hasStoredPart: false, hasSentList: false })
  const earlier = fromCheckpoint(context.checkpoint)
  let isEarlierOpen = false
  if (earlier) {
    const resumed = runOf({ ...earlier, partSize: partSizeFor(file, earlier.partSize || undefined) })
    const outcome = await resume(resumed).catch((thrown: unknown) => giveUpOrThrow(resumed, thrown))
    if ('key' in outcome) return outcome
    isEarlierOpen = !outcome.isGone
  }
  const created = await create(attempt, partSizeFor(file, wantedPartSize))
  if (earlier && isEarlierOpen) {
    if (context.abandon) context.abandon(toCheckpoint(earlier))
    else abortUpload(earlier, backend).catch(() => {})
  }
  await untilStored(context)
  return finish(runOf(created), [])
}
