import { DEFAULT_PART_SIZE } from '../../utils/s3Limits'
import { toUploadError } from '../UploadError'

/** In bytes. A server that refuses this much takes no uploads. */
const SMALLEST = 16 * 1024
/** Within the default limit of each common proxy. */
const SMALLEST_ON_SUSPICION = 512 * 1024

/** What this page has learned of how large a request to an endpoint may be. */
export class RequestLimit {
  static readonly #byEndpoint = new Map<string, RequestLimit>()

  static of(endpoint: string): RequestLimit {
    if (!this.#byEndpoint.has(endpoint)) this.#byEndpoint.set(endpoint, new RequestLimit())
    return this.#byEndpoint.get(endpoint)!
  }

  #bytes = DEFAULT_PART_SIZE
  #largestTaken = 0

  get bytes(): number {
    return this.#bytes
  }

  get isProven(): boolean {
    return this.#largestTaken >= this.#bytes
  }

  noteSuccess(size: number): void {
    this.#largestTaken = Math.max(this.#largestTaken, size)
  }

  /** Says whether the failure was only the request's size, so that its bytes can go at once in smaller ones. */
  noteFailure(size: number, thrown: unknown): boolean {
    const { status, code } = toUploadError(thrown)
    const isTooLarge = status === 413 && size > SMALLEST
    // A 413 looks like a lost connection if the proxy closes it early, or sends no CORS headers.
    const isCut = code === 'network' && size > this.#largestTaken
    // Node gives a request five minutes, which on a slow link is too little for a large one.
    const isSuspect = (isCut || status === 408) && size > SMALLEST_ON_SUSPICION
    const least = isTooLarge ? SMALLEST : SMALLEST_ON_SUSPICION
    if (isTooLarge || isSuspect) this.#bytes = Math.min(this.#bytes, Math.max(Math.floor(size / 2), least))
    return isTooLarge
  }
}
