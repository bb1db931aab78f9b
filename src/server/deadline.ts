import type { Settings } from './options'
import { logFault, Refusal } from './replies'

/** The bucket, as one request uses it. */
export interface Storage extends Settings {
  /** Whose end stops each call. It is held whole, since Node stops a Request's signal once that is collected. */
  request?: Request
}

export type StorageCall<T> = (options: { abortSignal: AbortSignal }) => Promise<T>

/** `setTimeout` takes a longer delay for none. */
const LONGEST_TIMER = 2 ** 31 - 1

/**
 * Stops a call when its time is up or its request ends, and rejects with the `Refusal` to send. The SDK has no deadline
 * of its own, and a call that hangs keeps one of its 50 connections.
 */
export function inTime<T>({ request, storageTimeout }: Storage, action: string, call: StorageCall<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController()
    const timer = setTimeout(timeOut, Math.min(storageTimeout, LONGEST_TIMER))

    function release(): void {
      clearTimeout(timer)
      request?.signal.removeEventListener('abort', cancel)
    }

    /** Does not wait for the SDK, which ignores the signal while it gets credentials or backs off. */
    function stop(refusal: Refusal): void {
      release()
      reject(refusal)
      controller.abort()
    }

    function timeOut(): void {
      logFault(`S3 did not answer in ${action}.`, `Gave up after ${storageTimeout} ms.`)
      stop(new Refusal(504, 'The storage did not answer in time.'))
    }

    function cancel(): void {
      stop(new Refusal(503, 'The request ended before the storage had answered.'))
    }

    if (request?.signal.aborted) return cancel()
    request?.signal.addEventListener('abort', cancel)
    call({ abortSignal: controller.signal }).then(resolve, reject).finally(release)
  })
}
