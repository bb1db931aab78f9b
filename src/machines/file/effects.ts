import { fromCallback, type CallbackActorLogic, type EventObject } from 'xstate'
import { messageOf, UploadError } from '../../transports/UploadError'
import { report } from '../../utils/callApp'
import { beside } from '../beside'
import { failed, type FileEvent } from './events'
import type { FileJob } from './FileJob'
import { probeMedia } from './probeMedia'

export type Effect = CallbackActorLogic<EventObject, { [beside]: FileJob }>

/** An invoked actor whose clean-up runs however its state is left, and also when the file actor is stopped. */
function effect(start: (job: FileJob) => () => void): Effect {
  return fromCallback(({ input }) => start(input[beside]))
}

/** Runs app code that may be synchronous, slow or faulty. Its outcome counts only while the state lasts. */
function task<T>(
  run: (job: FileJob, signal: AbortSignal) => T | PromiseLike<T>,
  onResult: (job: FileJob, result: T) => FileEvent,
  onThrow: (job: FileJob, thrown: unknown) => FileEvent,
): Effect {
  return effect((job) => {
    let controller: AbortController | undefined = new AbortController()
    const { signal } = controller
    const finish = (toEvent: () => FileEvent): void =>
      job.host.inTurn(() => {
        if (signal.aborted) return
        controller = undefined
        let event: FileEvent
        try {
          event = toEvent()
        } catch (thrown) {
          event = onThrow(job, thrown)
        }
        job.sendNow(event)
      })
    const succeed = (result: T): void => finish(() => onResult(job, result))
    const fail = (thrown: unknown): void => finish(() => onThrow(job, thrown))
    try {
      const result = run(job, signal)
      if ((result as PromiseLike<T> | undefined)?.then) (result as PromiseLike<T>).then(succeed, fail)
      else succeed(result as T)
    } catch (thrown) {
      fail(thrown)
    }
    return () => controller?.abort()
  })
}

function blameApp(job: FileJob, code: string, cause: unknown): void {
  report(cause)
  job.meta.validationError = cause
  job.setError({ code, message: messageOf(cause), cause })
}

export const transformFile: Effect = task(
  (job, signal) => job.host.settings.transform?.(job.picked, { signal }),
  (job, result) => {
    if (typeof result?.size !== 'number') throw new TypeError('`transform` must return a File.')
    job.useFile(result.name ? result : new File([result], job.meta.name, { type: result.type }))
    return { type: 'transformed', name: job.meta.name, size: job.meta.size }
  },
  (job, thrown) => {
    blameApp(job, 'transform-error', thrown)
    return { type: 'transform_failed' }
  },
)

const probed = (): FileEvent => ({ type: 'probed' })
export const probeFile: Effect = task(probeMedia, probed, probed)

export const validateFile: Effect = task(
  (job, signal) => job.host.settings.validate?.(job.fileWithMeta, { signal }),
  (job, result) => {
    const reasons = [result].flat().filter(Boolean)
    if (reasons.length > 0) {
      // `true`, or an object with no message, says nothing that a person could read.
      const words = reasons.map(messageOf).filter((text) => !/^(true|\[object .*)$/.test(text))
      job.meta.validationError = result
      job.setError({ code: 'validation-error', message: words.join('; ') || 'Not valid' })
    }
    return { type: 'validated', passed: reasons.length === 0 }
  },
  (job, thrown) => {
    blameApp(job, 'validation-error', thrown)
    return { type: 'validated', passed: false }
  },
)

export const fetchParams: Effect = task(
  (job, signal) => {
    const ask = () => (signal.aborted ? undefined : job.host.settings.getUploadParams?.(job.fileWithMeta, { signal }))
    return job.transfer.unverified ? job.transfer.verify().then(ask) : ask()
  },
  (job, params) => {
    job.params = params
    job.mergeMeta(params)
    return params?.url || job.host.settings.adapter
      ? { type: 'params_ready' }
      : failed(new UploadError('upload-params', '`getUploadParams` returned no `url`', { retryable: false }))
  },
  (_, cause) => failed(new UploadError('upload-params', messageOf(cause), { cause })),
)

export const sendBytes: Effect = effect((job) => job.transfer.start())

/** Not an `after`: XState walks all pending delays whenever an actor stops, and thousands of files can wait here. */
export const waitToRetry: Effect = effect((job) => {
  const { retryIn } = job.getSnapshot().context as { retryIn: number }
  const timer = setTimeout(() => job.send({ type: 'retry_due' }), retryIn)
  job.meta.retryAt = Date.now() + retryIn
  return () => {
    clearTimeout(timer)
    job.meta.retryAt = undefined
  }
})

export const waitForNetwork: Effect = effect((job) => {
  const onOnline = (): void => job.send({ type: 'online' })
  globalThis.addEventListener?.('online', onOnline)
  return () => globalThis.removeEventListener?.('online', onOnline)
})
