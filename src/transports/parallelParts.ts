import { UNCONFIRMED_PERCENT, type InternalContext } from './adapter'
import { toUploadError, type UploadError } from './UploadError'

/** Browsers open six HTTP/1.1 connections to a host. A seventh part would wait there while its signature ages. */
const MOST_AT_ONCE = 6

export interface PartsJob<TPart extends { size: number }> {
  fileSize: number
  /** What the server holds already. */
  heldBytes: number
  /** One part goes first. On a slow link that keeps dropping, six at once would never finish any. */
  isWary: boolean
  hasNext: () => boolean
  takeNext: () => TPart
  /** Resolves with whether the part is stored. If not, the job has put its bytes back among those to come. */
  send: (part: TPart, signal: AbortSignal, onSent: (share: number) => void) => Promise<boolean>
}

/** Sends a file's parts on its own connection and any it can borrow, and reports the progress. */
export function sendInParallel<TPart extends { size: number }>(
  context: InternalContext,
  job: PartsJob<TPart>,
): Promise<void> {
  const stop = new AbortController()
  const abort = (): void => stop.abort(context.signal.reason)
  const percentOf = (bytes: number): number => (bytes / job.fileSize) * 100
  let confirmedBytes = job.heldBytes
  let sentBytes = confirmedBytes
  let running = 0
  let mostAtOnce = job.isWary ? 1 : MOST_AT_ONCE
  let isOwnConnectionFree = true
  let failure: UploadError | undefined

  const reportProgress = (): void =>
    context.onProgress(Math.min(percentOf(sentBytes), UNCONFIRMED_PERCENT), percentOf(confirmedBytes))

  function takeConnection(): (() => void) | undefined {
    if (!isOwnConnectionFree) return context.borrowConnection()
    isOwnConnectionFree = false
    return () => {
      isOwnConnectionFree = true
    }
  }

  return new Promise<void>((resolve, reject) => {
    async function sendPart(part: TPart): Promise<void> {
      let counted = 0
      const count = (share: number): void => {
        sentBytes += share * part.size - counted
        counted = share * part.size
        reportProgress()
      }
      const isStored = await job.send(part, stop.signal, (share) => {
        count(share)
        // Another file may have finished, leaving a connection to borrow.
        advance()
      })
      if (!isStored) return count(0)
      confirmedBytes += part.size
      mostAtOnce = MOST_AT_ONCE
      count(1)
    }

    function fail(thrown: unknown): void {
      const error = toUploadError(thrown)
      // Where a retry will follow, the parts under way may as well arrive.
      if (!error.retryable && !stop.signal.aborted) {
        failure = error
        stop.abort(error)
      }
      failure ??= error
    }

    function advance(): void {
      while (!failure && job.hasNext() && running < mostAtOnce) {
        const release = takeConnection()
        if (!release) break
        running++
        void sendPart(job.takeNext())
          .catch(fail)
          .then(() => {
            running--
            release()
            advance()
          })
      }
      if (running > 0) return
      if (failure) reject(failure)
      else resolve()
    }

    if (context.signal.aborted) throw context.signal.reason
    context.signal.addEventListener('abort', abort)
    reportProgress()
    advance()
  }).finally(() => context.signal.removeEventListener('abort', abort))
}
