import { untilStored } from '../abortable'
import type { Checkpoint } from '../adapter'
import { keepReplyText } from '../reply'
import { toUploadError, withRetryable } from '../UploadError'
import type { Attempt } from './backend'
import { putSigned } from './bucket'
import { earlierPutIn } from './checkpoint'
import { isDeadEnd, isGone, unless } from './refusals'
import type { S3Result, S3Upload } from './types'

/** One PUT cannot be continued, so none of it ever counts as confirmed. */
const NONE_CONFIRMED = 0

async function confirm({ file, context, backend }: Attempt, upload: S3Upload): Promise<S3Result> {
  context.onProgress(100, NONE_CONFIRMED)
  const { value, text, doubt, isRecord } = await backend.complete(
    { ...upload, size: file.size, parts: [] },
    context.signal,
  )
  // There is no list of parts to settle a doubt with.
  if (doubt && !isRecord) throw doubt
  return keepReplyText({ key: upload.key, reply: value }, text)
}

async function send(attempt: Attempt): Promise<S3Result> {
  const { file, context, backend } = attempt
  const signed = await backend.signPut(file, context.signal)
  const { key, probeId } = signed
  const confirmId = signed.confirmId && String(signed.confirmId)
  if (context.checkpoint) context.saveCheckpoint(undefined)

  let saved: Checkpoint | undefined
  function save(checkpoint: Checkpoint): void {
    saved = checkpoint
    context.saveCheckpoint(checkpoint)
  }

  // A short PUT can arrive whole before its first report of progress.
  if (probeId) {
    save({ key, probeId: String(probeId) })
    await untilStored(context)
  }
  await putSigned(signed, file.slice(), context.signal, (share) => {
    context.onProgress(share * 100, NONE_CONFIRMED)
    // From here on S3 may have the object, even if its reply is lost.
    if (share === 1 && confirmId && !saved) save({ key, confirmId })
  }).catch((thrown: unknown) => {
    const { code, status = 0 } = toUploadError(thrown)
    const isBusy = status === 429 || status >= 500
    // A browser silently repeats a request whose reply was lost, so a busy reply may be to a PUT that had arrived.
    const mayHaveArrived = context.signal.aborted || code === 'network' || (isBusy && probeId)
    if (saved && !mayHaveArrived) context.saveCheckpoint(undefined)
    throw thrown
  })
  if (!confirmId) return { key }
  if (!saved?.confirmId) save({ key, confirmId })
  // With no `probeId`, this is the first that the next page could know of the object.
  if (!probeId) await untilStored(context)
  return confirm(attempt, { key, uploadId: confirmId }).catch((thrown: unknown) => {
    const error = toUploadError(thrown)
    throw isGone(error) ? withRetryable(error, true) : thrown
  })
}

/** Sends a file in one PUT. Where the backend asks for it, the file is done only once `complete` has confirmed it. */
export async function uploadWhole(attempt: Attempt): Promise<S3Result> {
  const earlier = earlierPutIn(attempt.context.checkpoint)
  return (earlier && (await unless(isDeadEnd, confirm(attempt, earlier)))) ?? send(attempt)
}
