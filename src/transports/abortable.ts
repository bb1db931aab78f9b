import type { ResumableContext } from './adapter'

const CREATION_GRACE = 10_000

/** Runs app code that may ignore `signal`, and stops waiting for it on abort. */
export function untilAborted<T>(signal: AbortSignal, run: () => T | PromiseLike<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) throw signal.reason
    const stop = (): void => reject(signal.reason)
    signal.addEventListener('abort', stop)
    // An async function turns a throw into a rejection.
    const runAsync = async (): Promise<T> => run()
    runAsync()
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', stop))
  })
}

/** For just before a request that the next page must know of, should this one go. */
export function untilStored(context: Pick<ResumableContext, 'signal' | 'checkpointStored'>): Promise<void> {
  return untilAborted(context.signal, () => context.checkpointStored?.())
}

/**
 * For the request that creates an upload. Cutting it short would leave an upload on the server whose id nobody knows,
 * so it gets a signal that aborts only some time after `signal`.
 */
export async function withGrace<T>(signal: AbortSignal, create: (lateSignal: AbortSignal) => Promise<T>): Promise<T> {
  if (signal.aborted) throw signal.reason
  const late = new AbortController()
  let timer: ReturnType<typeof setTimeout> | undefined
  const startGrace = (): void => {
    timer = setTimeout(() => late.abort(signal.reason), CREATION_GRACE)
  }
  signal.addEventListener('abort', startGrace)
  try {
    return await untilAborted(late.signal, () => create(late.signal))
  } finally {
    signal.removeEventListener('abort', startGrace)
    clearTimeout(timer)
  }
}
