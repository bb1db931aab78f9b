import type { Send } from '../inspection/interceptors'
import { httpError, networkError } from '../transports/reply'
import type { UploadError } from '../transports/UploadError'
import type { Journey } from './Journey'

/** Each ends the sentence "The next request…". */
export const FAULTS = {
  unavailable: 'fails with 503',
  forbidden: 'is refused with 403',
  cut: 'loses its connection',
  stall: 'stalls',
} as const

export type Fault = keyof typeof FAULTS

const replyOf = (status: number): UploadError => httpError(status, '', () => undefined)
const ERRORS = { unavailable: () => replyOf(503), forbidden: () => replyOf(403), cut: () => networkError() }

/** Makes one attempt fail or stall before its adapter runs, so that nothing reaches the server, by any transport. */
export class Faults {
  next: Fault | undefined
  /** What lets each stalled request go on. */
  readonly stalled: Map<Journey, () => void> = new Map()

  spendOn(journey: Journey, adapter: Send): Send {
    const fault = this.next!
    this.next = undefined
    journey.note(`the request ${FAULTS[fault]}`)
    if (fault !== 'stall') return () => Promise.reject(ERRORS[fault]())
    return (file, context) => this.#stall(journey, context.signal).then(() => adapter(file, context))
  }

  #stall(journey: Journey, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const abort = (): void => {
        this.stalled.delete(journey)
        reject(signal.reason)
      }
      signal.addEventListener('abort', abort)
      this.stalled.set(journey, () => {
        signal.removeEventListener('abort', abort)
        this.stalled.delete(journey)
        journey.note('the request goes on')
        resolve()
      })
    })
  }
}
