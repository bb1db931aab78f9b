import { UploadError } from './UploadError'

const LONGEST_REASON = 200

/** How Chromium, Firefox, Safari, Node and axios word a request that got no reply. */
export const FETCH_FAILED = /failed to fetch|network ?error|\bload failed|fetch failed/i

/** The text that each object was parsed from. Parsing rounds long numbers, and drops or reorders keys. */
export const replyTexts = new WeakMap<object, string>()

export function parseBody(text: string): unknown {
  try {
    const body: unknown = JSON.parse(text)
    if (body instanceof Object) replyTexts.set(body, text)
    return body
  } catch {
    return text
  }
}

/** A number cannot be a key of `replyTexts`, so its text is kept as part of the adapter's result that holds it. */
export function keepReplyText<T extends { reply?: unknown }>(result: T, text: string | undefined): T {
  const { reply, ...rest } = result
  if (text && typeof reply === 'number') {
    replyTexts.set(result, `${JSON.stringify(rest).slice(0, -1)},"reply":${text.trim()}}`)
  }
  return result
}

/** The value as JSON: the server's own `text`, unless the app has changed the value since. */
export function exactJson(value: unknown, text = replyTexts.get(Object(value))): string {
  const json = JSON.stringify(value)
  if (text && JSON.stringify(parseBody(text)) === json) return text.trim()
  // The results of the tus and S3 adapters hold the server's reply.
  const { reply } = Object(value) as { reply?: unknown }
  return reply ? json.replace(`"reply":${JSON.stringify(reply)}`, () => `"reply":${exactJson(reply)}`) : json
}

function isShortPlainLine(text: string): boolean {
  return text !== '' && text.length <= LONGEST_REASON && !text.startsWith('<') && !text.includes('\n')
}

/** The server's own words, when they are one short plain line and not a whole page. */
export function reasonIn(body: unknown): string | undefined {
  const { message, error, detail } = Object(body) as Record<string, unknown>
  return [body, message, error, (Object(error) as Record<string, unknown>).message, detail]
    .map((text) => (typeof text === 'string' ? text.trim() : ''))
    .find(isShortPlainLine)
}

/** Gives a reply's header by its name in lower case. */
type HeaderReader = (name: string) => string | null | undefined

/** HTTP dates are in GMT, though the oldest form does not say so. */
function parseHttpDate(text: string | null | undefined): number {
  return Date.parse(String(text).replace(/(:\d\d \d{4})$/, '$1 GMT'))
}

/** `Retry-After` holds either seconds, or a date on the server's clock, which may be far from ours. */
function retryAfterIn(headerOf: HeaderReader): number | undefined {
  const header = headerOf('retry-after')
  if (!header) return undefined
  const isSeconds = /^\d+(\.\d+)?$/.test(header)
  const now = parseHttpDate(headerOf('date')) || Date.now()
  const wait = isSeconds ? Number(header) * 1000 : parseHttpDate(header) - now
  return wait > 0 ? wait : undefined
}

/** A 3xx gets here only if the browser did not follow it, and then the server has stored nothing. */
export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300
}

export function httpError(status: number, text: string, headerOf: HeaderReader): UploadError {
  const body = parseBody(text)
  const reason = reasonIn(body)
  return new UploadError('http', `The server replied ${status}${reason ? `: ${reason}` : ''}`, {
    status,
    body,
    retryAfter: retryAfterIn(headerOf),
  })
}

/** `fetch` resolves on an error reply too, and an adapter may hand that on. By shape, for a polyfill's `Response`. */
export function refusalIn(result: unknown): UploadError | undefined {
  const { status = 0, headers, bodyUsed }: Partial<Response> = Object(result)
  return bodyUsed !== undefined && status >= 300 ? httpError(status, '', (name) => headers?.get(name)) : undefined
}

/** Browsers report a blocked cross-origin request and a lost connection in the same way. */
export function networkError(cause?: unknown): UploadError {
  return new UploadError('network', 'Network error: the connection failed, or CORS rules blocked the request', {
    cause,
  })
}
