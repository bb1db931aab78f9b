import { parseBody } from '../reply'
import { exposedHeader, replyText, sendRequest } from '../sendRequest'
import { toUploadError, UploadError } from '../UploadError'
import { faultIn, lastSegmentOf, s3Reason } from './replyBody'
import type { S3SignedRequest } from './types'

/** Refusals that the next attempt cures, since it signs afresh and asks S3 what it holds. */
const CURABLE_REASONS = [
  /expired|TokenRefreshRequired/i,
  // Ceph's whole answer to an expired signature.
  /^AccessDenied$/,
  /RequestTimeTooSkewed|not valid yet/,
  /RequestTimeout|IncompleteBody|ClientDisconnect|OperationAborted/,
  /NoSuchUpload|NoSuchKey/,
  // The bytes were damaged on their way.
  /BadDigest/,
]

function explained(thrown: unknown): unknown {
  const { status, body, retryAfter, retryable } = toUploadError(thrown)
  const reason = s3Reason(body)
  if (!reason) return thrown
  const isCurable = retryable || CURABLE_REASONS.some((curable) => curable.test(reason))
  return new UploadError('http', `S3 replied ${status}: ${reason}`, { status, body, retryAfter, retryable: isCurable })
}

/** S3 may send a PUT on to another of its hosts with a 307. After a 303, the 200 is that of a GET with no bytes. */
function wasDiverted(xhr: XMLHttpRequest, url: string): boolean {
  if (!xhr.responseURL) return false
  const asked = new URL(url, globalThis.location?.href ?? xhr.responseURL)
  asked.hash = ''
  if (xhr.responseURL === asked.href || lastSegmentOf(xhr.responseURL) === lastSegmentOf(asked.href)) return false
  return replyText(xhr) !== '' || !exposedHeader(xhr, 'etag')
}

function checkStored(xhr: XMLHttpRequest, url: string): void {
  const body = parseBody(replyText(xhr))
  const fault = faultIn(body)
  if (wasDiverted(xhr, url)) {
    throw new UploadError('http', 'The PUT to S3 was redirected to a page that stores nothing', { retryable: false })
  }
  if (fault?.kind === 'page') throw new UploadError('misconfigured', 'A web page answered the PUT in the place of S3')
  if (fault) {
    const reason = 'reason' in fault ? fault.reason : 'its reply was cut short'
    throw new UploadError('http', `S3 failed to store the bytes: ${reason}`, { body })
  }
}

/** PUTs bytes to a signed URL. `body` must have no type, or the browser adds a `Content-Type` that nobody signed. */
export async function putSigned(
  { url, headers }: S3SignedRequest,
  body: Blob,
  signal: AbortSignal,
  onSent: (share: number) => void,
): Promise<XMLHttpRequest> {
  const xhr = await sendRequest({ url, method: 'PUT', headers, body, signal, onSent }).catch((thrown: unknown) => {
    throw explained(thrown)
  })
  checkStored(xhr, url)
  return xhr
}
