// Each framework has its own way for an app to say "answer with this status", and its own thing to throw for it.
import { jsonReply } from './replies'

/** By its tag, since a framework may replace the global class. */
export function isResponse(value: unknown): value is Response {
  return value instanceof Response || Object.prototype.toString.call(value) === '[object Response]'
}

export const SIGN_IN = 'Sign in to upload.'

const withMessage = (message: string, status: number): Response => jsonReply(JSON.stringify({ message }), status)
const withStatus = (status: number): Response => new Response(null, { status })

function isBetween(status: unknown, least: number, most: number): status is number {
  return typeof status === 'number' && status >= least && status <= most
}

/** Up to Next.js 14, `notFound()` had a digest of its own. */
function fromNext(digest: string): Response | undefined {
  if (digest.startsWith('NEXT_REDIRECT')) return withStatus(307)
  const status = digest === 'NEXT_NOT_FOUND' ? '404' : /^NEXT_HTTP_ERROR_FALLBACK;(4\d\d)/.exec(digest)?.[1]
  return status ? withMessage(status === '401' ? SIGN_IN : 'You may not upload here.', Number(status)) : undefined
}

/** The reply that the app meant by a throw, if any. A `status` alone is not enough: it may be another service's. */
export function replyMeantBy(thrown: unknown): Response | undefined {
  if (isResponse(thrown)) return thrown
  const { digest, getResponse, status, location, body, expose, message } = Object(thrown) as Record<string, unknown>
  if (typeof digest === 'string') return fromNext(digest)
  // Hono's HTTPException.
  if (typeof getResponse === 'function') return [getResponse.call(thrown)].find(isResponse)
  // SvelteKit's redirect() and error() throw objects that are no `Error`.
  if (isBetween(status, 300, 399) && typeof location === 'string') return withStatus(status)
  if (!isBetween(status, 400, 599)) return undefined
  const words: unknown = Object(body).message
  if (!(thrown instanceof Error) && typeof words === 'string') return withMessage(words, status)
  // http-errors, as in Express, Koa and @fastify/sensible, marks what the client may read.
  return expose === true && typeof message === 'string' ? withMessage(message, status) : undefined
}
