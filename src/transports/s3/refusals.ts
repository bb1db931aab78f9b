import { toUploadError, type UploadError } from '../UploadError'

/** S3's codes, and its words for them, since a backend may pass on either. */
const NO_BUCKET = /NoSuchBucket|bucket does not exist/i
const BAD_PARTS = /InvalidPart|EntityTooSmall|parts could not be found|smaller than the minimum/i

/** An error that the SDK or axios threw has its code in `name`, or its reply in `response`. */
function wordsOf({ message, body, cause }: UploadError): string {
  const { name, response } = Object(cause) as { name?: unknown; response?: { data?: unknown } }
  return JSON.stringify([message, body, name, response?.data])
}

/** A missing bucket is a 404 too, but says nothing of the upload. */
export function isGone(error: UploadError): boolean {
  return (error.status === 404 || error.status === 410) && !NO_BUCKET.test(wordsOf(error))
}

export function refusesParts(error: UploadError): boolean {
  return BAD_PARTS.test(wordsOf(error))
}

/**
 * Whether a new upload might succeed where this one cannot. A 403 may also mean that the person is signed out: then
 * the new one is refused too.
 */
export function isDeadEnd(error: UploadError): boolean {
  const isRefused = (error.status === 400 || error.status === 403) && !error.retryable
  return isRefused || isGone(error) || refusesParts(error)
}

/** Ceph gives no reason for an expired signature, and its refusals may lack CORS headers, like a lost connection. */
export function isUnexplained({ code, message }: UploadError): boolean {
  return code === 'network' || message.endsWith('403: AccessDenied')
}

/** Resolves with `undefined` where the request fails in the given way. */
export async function unless<T>(
  isExpected: (error: UploadError) => boolean,
  request: Promise<T>,
): Promise<T | undefined> {
  try {
    return await request
  } catch (thrown) {
    if (isExpected(toUploadError(thrown))) return undefined
    throw thrown
  }
}
