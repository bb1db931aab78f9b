import { untilStored } from '../abortable'
import { UNCONFIRMED_PERCENT, type InternalContext } from '../adapter'
import { isSuccess } from '../reply'
import { toUploadError, UploadError } from '../UploadError'
import { isOffsetProofEnough, isOutOfStep, saysAlreadyStored, saysNameIsTaken, saysPartsAreGone } from './dialects'
import { isFromTusServer, sendTusRequest, type Connection, type ReplyStart, type TusReply } from './http'
import type { Notebook } from './notes'
import { NO_REFUSALS, notesOnFailure } from './refusals'
import { byteCountIn, classify, isNotFound, SERVER_ERROR, UploadGone, withRetry } from './replies'

export interface Attempt extends Connection {
  file: File
  data: unknown
  notes: Notebook
  onProgress: InternalContext['onProgress']
  checkpointStored: InternalContext['checkpointStored']
  abandon: NonNullable<InternalContext['abandon']>
}

/** The requests to one upload's URL. Each checks its reply, and notes what a later attempt must know. */
export interface Transfer {
  askOffset: () => Promise<TusReply>
  sendChunk: (offset: number, chunk: Blob) => Promise<TusReply>
  /** For when `head` found all bytes there, but the reply to the last of them was never seen. */
  confirmFinish: (head: TusReply) => Promise<TusReply>
}

/** All bytes are there, but the request with the last of them was refused. */
class HookFailed extends UploadError {}

const NO_FINISH_ERROR = { finishError: undefined, finishStatus: undefined }

export const overrunError = (): UploadError =>
  new UploadError('adapter', 'The tus server claims more bytes than it was sent', { retryable: false })

export function transferTo(url: string, attempt: Attempt): Transfer {
  const { file, notes, signal } = attempt
  const percentOf = (bytes: number): number => (file.size ? (bytes / file.size) * 100 : 100)
  let confirmed = 0
  let isLengthDeferred = false

  function report(percent: number): void {
    attempt.onProgress(percent, percentOf(confirmed))
  }

  function confirm(offset: number): void {
    confirmed = offset
    if (offset > (notes.read()?.stuckAt ?? Infinity)) notes.amend({ setbacks: undefined, stuckAt: undefined })
    report(percentOf(offset))
  }

  async function askOffset(): Promise<TusReply> {
    const reply = await sendTusRequest(attempt, { method: 'HEAD', url }).catch((thrown: unknown) => {
      const error = toUploadError(thrown)
      throw isNotFound(error) ? new UploadGone(error.message, error.status) : classify(error)
    })
    isLengthDeferred = reply.headers['upload-defer-length'] === '1'
    if (!isLengthDeferred && byteCountIn(reply, 'Upload-Length') !== file.size) {
      throw new UploadGone('The upload on the server is of another file: its length differs', 410)
    }
    const offset = byteCountIn(reply, 'Upload-Offset', file.size)
    const { finishError, finishStatus } = notes.read() ?? {}
    // An empty PATCH cannot settle this: tusd answers it with 204, and runs no hook.
    if (finishError && offset === file.size && !isLengthDeferred) {
      throw new HookFailed('http', finishError, { status: finishStatus, retryable: false })
    }
    notes.amend(NO_FINISH_ERROR)
    confirm(offset)
    return reply
  }

  async function patch(offset: number, body: Blob, onReplyStart?: (start: ReplyStart) => void): Promise<TusReply> {
    const headers = {
      'Content-Type': 'application/offset+octet-stream',
      'Upload-Offset': String(offset),
      ...(isLengthDeferred && { 'Upload-Length': String(file.size) }),
    }
    const onSent = (share: number): void => report(percentOf(offset + share * body.size))
    const reply = await sendTusRequest(attempt, { method: 'PATCH', url, headers, body, onSent, onReplyStart })
    const reached = byteCountIn(reply, 'Upload-Offset')
    if (reached > offset + body.size) {
      notes.amend({ overrun: 1 })
      throw overrunError()
    }
    if (reached <= offset && reached < file.size) {
      throw new UploadError('adapter', 'The tus server kept none of the bytes that it was sent')
    }
    isLengthDeferred = false
    notes.amend({ ...NO_FINISH_ERROR, ...NO_REFUSALS })
    confirm(reached)
    return reply
  }

  /** Looks at once, so that a failed hook takes only one restart, also when no retry is left to find it out. */
  async function throwIfHookFailed(error: UploadError): Promise<void> {
    report(UNCONFIRMED_PERCENT)
    await askOffset().catch((found: unknown) => {
      if (found instanceof HookFailed) throw withRetry(error, false)
    })
  }

  async function sendChunk(offset: number, chunk: Blob): Promise<TusReply> {
    const isLast = offset + chunk.size === file.size
    let refusal: ReplyStart | undefined

    function noteRefusal(start: ReplyStart): void {
      if (!isLast || isSuccess(start.status)) return
      refusal = start
      notes.amend({ finishError: `The server replied ${start.status}`, finishStatus: start.status })
    }

    if (offset === 0) await untilStored(attempt)
    try {
      return await patch(offset, chunk, noteRefusal)
    } catch (thrown) {
      const error = classify(toUploadError(thrown))
      // Only a HEAD can say that the upload is gone, since a hook may answer 404 too.
      if (isNotFound(error)) withRetry(error, true)
      if (saysNameIsTaken(error)) withRetry(error, false)
      if (!refusal || !error.status) throw error
      if (isOutOfStep(error)) {
        notes.amend(NO_FINISH_ERROR)
        throw error
      }
      notes.amend({ finishError: error.message })
      if (error.retryable && !error.retryAfter && isFromTusServer(refusal)) await throwIfHookFailed(error)
      throw error
    }
  }

  /** @tus/server answers an empty PATCH by running its finish hook again. */
  async function confirmFinish(head: TusReply): Promise<TusReply> {
    if (isLengthDeferred) return sendChunk(file.size, new Blob())
    if (attempt.options.confirmFinish === false || isOffsetProofEnough(url)) return head
    try {
      return await patch(file.size, new Blob())
    } catch (thrown) {
      const error = toUploadError(thrown)
      if (saysAlreadyStored(error)) return head
      if (saysPartsAreGone(error)) throw new UploadGone(error.message, error.status)
      if (isOutOfStep(error)) throw withRetry(error, true)
      if (error.status !== SERVER_ERROR) throw error.retryable ? classify(error) : error
      // A store that cannot take an empty PATCH answers so every time.
      const isFirstFailure = !notes.read()?.confirmFailed
      notes.amend({ confirmFailed: 1 })
      throw withRetry(error, isFirstFailure)
    }
  }

  function noteFailure(thrown: unknown): never {
    const error = toUploadError(thrown)
    const current = notes.read()
    if (current && !signal.aborted) notes.amend(notesOnFailure(current, error, confirmed))
    throw error
  }

  return {
    askOffset: () => askOffset().catch(noteFailure),
    sendChunk: (offset, chunk) => sendChunk(offset, chunk).catch(noteFailure),
    confirmFinish: (head) => confirmFinish(head).catch(noteFailure),
  }
}
