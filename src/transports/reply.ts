import { UploadError } from './UploadError'

const LONGEST_REASON = 200

/** How Chromium, Firefox, Safari, Node and axios word a request that got no reply. */
export const FETCH_FAILED = /failed to fetch|network ?error|load failed|fetch failed/i

export function parseBody(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}

function isShortPlainLine(text: string): boolean {
  return text !== '' && text.length <= LONGEST_REASON && !text.startsWith('<') && !text.includes('\n')
}

/** The server's own words, when they are one short plain line and not a whole page. */
function reasonIn(body: unknown): string | undefined {
  const { message, error, detail } = Object(body) as Record<string, unknown>
  return [body, message, error, (Object(error) as Record<string, unknown>).message, detail]
    .map((text) => (typeof text === 'string' ? text.trim() : ''))
    .find(isShortPlainLine)
}

/** `Retry-After` holds either seconds or a date. */
function parseRetryAfter(header: string | null | undefined): number | undefined {
  if (!header) return undefined
  const isSeconds = /^\d+$/.test(header)
  const wait = isSeconds ? Number(header) * 1000 : Date.parse(header) - Date.now()
  return wait > 0 ? wait : undefined
}

export function httpError(status: number, text: string, retryAfterHeader?: string | null): UploadError {
  const body = parseBody(text)
  const reason = reasonIn(body)
  return new UploadError('http', `The server replied ${status}${reason ? `: ${reason}` : ''}`, {
    status,
    body,
    retryAfter: parseRetryAfter(retryAfterHeader),
  })
}

/** Browsers report a blocked cross-origin request and a lost connection in the same way. */
export function networkError(cause?: unknown): UploadError {
  return new UploadError('network', 'Network error: the connection failed, or CORS rules blocked the request', {
    cause,
  })
}
