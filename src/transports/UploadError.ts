export type UploadErrorCode =
  | 'http'
  | 'network'
  | 'timeout'
  | 'stalled'
  | 'file-unreadable'
  | 'upload-params'
  | 'misconfigured'
  | 'adapter'
  | 'process-failed'

export interface UploadErrorDetails {
  /** The HTTP status, if the server replied. */
  status?: number
  /** The reply's body, parsed if it is JSON. */
  body?: unknown
  /** How long the server asked to wait, in milliseconds. */
  retryAfter?: number
  /**
   * Whether another attempt could succeed.
   * @default true for 408, 429, 5xx and faults with no reply, except an unreadable file or a wrong setting
   */
  retryable?: boolean
  /** The error behind this one. */
  cause?: unknown
}

const REQUEST_TIMEOUT = 408
const TOO_MANY_REQUESTS = 429

/**
 * Too large, of the wrong type, or not fit for its purpose: the same bytes would get the same reply. A 400 is not among
 * them, since servers also send it for an expired token or a request that was cut short.
 */
export const refusesFile = (status: number | undefined): boolean => status === 413 || status === 415 || status === 422

function isRetryableByDefault(code: UploadErrorCode, status: number | undefined): boolean {
  if (status) return status === REQUEST_TIMEOUT || status === TOO_MANY_REQUESTS || status >= 500
  return code !== 'file-unreadable' && code !== 'misconfigured'
}

const LONGEST_WAIT = 60 * 60 * 1000

/** Nobody would watch an upload wait for over an hour, so that is a failure, to be restarted later. */
export function isWorthRetrying({ retryable, retryAfter = 0 }: UploadErrorDetails): boolean {
  return retryable === true && !(retryAfter > LONGEST_WAIT)
}

/** Why an upload failed. An adapter throws one to say whether, and when, to try again. */
export class UploadError extends Error {
  override readonly name = 'UploadError'
  readonly code: UploadErrorCode
  readonly retryable: boolean
  declare readonly status?: number
  declare readonly body?: unknown
  declare readonly retryAfter?: number

  constructor(code: UploadErrorCode, message: string, details: UploadErrorDetails = {}) {
    super(message)
    Object.assign(this, details)
    this.code = code
    this.retryable = details.retryable ?? isRetryableByDefault(code, details.status)
  }
}

export function unreadableError(details?: UploadErrorDetails): UploadError {
  return new UploadError('file-unreadable', 'Changed, moved or deleted: add the file again', details)
}

export function messageOf(thrown: unknown): string {
  return String((thrown as Partial<Error> | undefined)?.message ?? thrown)
}

/** Reads whatever an adapter threw. Goes by name, since an app can hold both the ESM and the CommonJS class. */
export function toUploadError(thrown: unknown): UploadError {
  const { name, status } = Object(thrown) as Partial<UploadError>
  if (name === 'UploadError') return thrown as UploadError
  return typeof status === 'number' && status >= 300
    ? new UploadError('http', messageOf(thrown), { status, cause: thrown })
    : new UploadError('adapter', messageOf(thrown), { cause: thrown })
}

export function withRetryable(error: UploadError, retryable: boolean): UploadError {
  const { code, message, status, body, retryAfter, cause } = error
  return new UploadError(code, message, { status, body, retryAfter, cause, retryable })
}
