import { messageOf, UploadError, type UploadErrorDetails } from '../UploadError'

interface Reply {
  /** The HTTP status. */
  status: number
  /** The body, parsed if it is JSON. */
  body: unknown
  /** The address that answered, after any redirects. */
  url: string
  /** Whether `url` differs from the one that you gave. A redirect back to the same address is not detected. */
  redirected: boolean
}

export type ReplyCheck = (reply: Reply) => unknown

/** What `responseURL` will be if there is no redirect. Call it before the request: the page's address may change. */
export function asResponseUrl(url: string): string {
  const resolved = new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href)
  return Object.assign(resolved, { hash: '', username: '', password: '' }).href
}

/** The server has the request, so a refusal is retried only if the app's error says `retryable`. */
export async function runReplyCheck(
  check: ReplyCheck,
  requestedUrl: string | undefined,
  { status, responseURL }: XMLHttpRequest,
  body: unknown,
): Promise<void> {
  const url = responseURL || String(requestedUrl)
  try {
    await check({ status, body, url, redirected: url !== requestedUrl })
  } catch (cause) {
    const { retryable = false, retryAfter }: UploadErrorDetails = Object(cause)
    throw new UploadError('http', messageOf(cause), { status, body, cause, retryable, retryAfter })
  }
}
