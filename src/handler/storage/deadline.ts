import { logFault, Refusal, TIMED_OUT } from '../http/replies'

/** When a call to the storage is given up. */
export interface Deadline {
  /** In milliseconds. */
  storageTimeout: number
  /** Whose end stops each call. It is held whole, since Node stops a Request's signal once that is collected. */
  request?: Request
}

export type StorageCall<T> = (options: { abortSignal: AbortSignal }) => Promise<T>

/** For work that must not end half done when the client hangs up. */
export function outlastingRequest<T extends Deadline>(deadline: T): T {
  return { ...deadline, request: undefined }
}

/** `setTimeout` takes a longer delay for none. */
const LONGEST_TIMER = 2 ** 31 - 1

export const requestEnded = (): Refusal => new Refusal(503, 'The request ended before the storage had answered.')

const cancelsByRequest = new WeakMap<Request, Set<() => void>>()

/** What to call when the request ends. One listener serves all its calls, since Node warns of a leak past ten. */
function cancelsOf(request: Request): Set<() => void> {
  const cancels = cancelsByRequest.get(request) ?? new Set()
  if (!cancelsByRequest.has(request))
    request.signal.addEventListener('abort', () => cancels.forEach((cancel) => cancel()))
  cancelsByRequest.set(request, cancels)
  return cancels
}

/**
 * Stops a call when its time is up or its request ends, and rejects with the `Refusal` to send. The AWS SDK has no
 * deadline of its own, and a call that hangs keeps one of its 50 connections.
 */
export function inTime<T>({ request, storageTimeout }: Deadline, action: string, call: StorageCall<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController()
    const timer = setTimeout(timeOut, Math.min(storageTimeout, LONGEST_TIMER))

    function release(): void {
      clearTimeout(timer)
      if (request) cancelsOf(request).delete(cancel)
    }

    /** Does not wait for the SDK, which ignores the signal while it gets credentials or backs off. */
    function stop(refusal: Refusal): void {
      release()
      reject(refusal)
      controller.abort()
    }

    function timeOut(): void {
      logFault(`The storage did not answer in ${action}.`, `Gave up after ${storageTimeout} ms.`)
      stop(new Refusal(TIMED_OUT, 'The storage did not answer in time.'))
    }

    function cancel(): void {
      stop(requestEnded())
    }

    if (request?.signal.aborted) return cancel()
    if (request) cancelsOf(request).add(cancel)
    call({ abortSignal: controller.signal }).then(resolve, reject).finally(release)
  })
}
