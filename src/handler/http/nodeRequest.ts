import { tooDeep } from './jsonLimits'
import { Refusal, serverFault } from './replies'
import { LARGEST_BODY } from './request'
import { LARGEST_PART } from '../../utils/endpointProtocol'

type Chunk = Uint8Array | string

/** As much of Node's `IncomingMessage` as is used, so that these types need no @types/node. */
export interface NodeRequest {
  method?: string | undefined
  url?: string | undefined
  /** Express keeps the path here, and takes the mount point out of `url`. */
  originalUrl?: string
  headers: Record<string, string | string[] | undefined>
  /** What a body parser left. */
  body?: unknown
  socket?: object | null
  complete: boolean
  destroyed: boolean
  readableEnded: boolean
  on(event: 'data', listener: (chunk: Chunk) => void): unknown
  on(event: 'end' | 'close' | 'error', listener: () => void): unknown
  pause(): unknown
  resume(): unknown
}

/** A `Request` cannot have these methods. */
const FORBIDDEN_METHODS = ['CONNECT', 'TRACE', 'TRACK']

/** In milliseconds. */
const LONGEST_LINGER = 5000

const toBytes = (chunk: Chunk): Uint8Array => (typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk)

function urlOf({ originalUrl, url = '/', headers, socket }: NodeRequest): string {
  const scheme = socket && 'encrypted' in socket ? 'https' : 'http'
  const claimed = `${scheme}://${String(headers.host ?? headers[':authority'] ?? '')}`
  // Only the origin is taken, so that no Host header can change the path.
  const origin = URL.canParse(claimed) ? new URL(claimed).origin : `${scheme}://localhost`
  const path = (originalUrl ?? url).replace(/^https?:\/\/[^/]*/i, '')
  return path.startsWith('/') ? origin + path : `${origin}/`
}

function headersOf(request: NodeRequest): Headers {
  const headers = new Headers()
  for (const [name, values = []] of Object.entries(request.headers)) {
    // HTTP/2 lists its pseudo-headers too.
    if (!name.startsWith(':')) for (const value of [values].flat()) headers.append(name, value)
  }
  return headers
}

function asJson(parsed: unknown): string {
  try {
    return JSON.stringify(parsed)
  } catch (thrown) {
    // The stack overflowed.
    throw thrown instanceof RangeError ? tooDeep() : thrown
  }
}

const LEAVE_THE_BODY =
  'Put it after the handler. In Fastify, call `addContentTypeParser` with a parser that leaves the body alone.'

function parsedBody({ body, headers }: NodeRequest): BodyInit {
  if (typeof body === 'string') return body
  if (body instanceof Uint8Array) return new Uint8Array(body)
  if (body !== undefined) return asJson(body)
  const hadBody = Number(headers['content-length']) > 0 || headers['transfer-encoding']
  if (hadBody) throw serverFault("A middleware read the request's body and left no `body`.", LEAVE_THE_BODY)
  return ''
}

/** Reads from the connection only as fast as the handler asks, and stops for good when `signal` aborts. */
function streamedBody(request: NodeRequest, signal: AbortSignal): ReadableStream<Uint8Array> {
  let isOpen = true

  function start(controller: ReadableStreamDefaultController<Uint8Array>): void {
    function cutShort(): void {
      if (isOpen) controller.error(new Error('The request ended before its body did.'))
      isOpen = false
    }
    if (request.destroyed) return cutShort()
    request.pause()
    request.on('data', (chunk) => {
      if (!isOpen) return
      request.pause()
      controller.enqueue(toBytes(chunk))
    })
    request.on('end', () => {
      if (isOpen) controller.close()
      isOpen = false
    })
    request.on('error', cutShort)
    request.on('close', cutShort)
    signal.addEventListener('abort', cutShort)
  }

  function pull(): void {
    request.resume()
  }

  function cancel(): void {
    isOpen = false
  }

  return new ReadableStream({ start, pull, cancel }, { highWaterMark: 0 })
}

/** `signal` is the Request's own. `answered` aborts once the handler has no more use for the body. */
export function toWebRequest(request: NodeRequest, signal: AbortSignal, answered: AbortSignal): Request {
  const { method = 'GET' } = request
  if (FORBIDDEN_METHODS.includes(method)) throw new Refusal(405, 'The method must be POST.')
  const init: RequestInit & { duplex: 'half' } = { method, headers: headersOf(request), signal, duplex: 'half' }
  if (method !== 'GET' && method !== 'HEAD') {
    // Not by `body`: Express 4's parsers set it to {} even when they leave the stream alone.
    init.body = request.readableEnded ? parsedBody(request) : streamedBody(request, answered)
  }
  return new Request(urlOf(request), init)
}

/**
 * Closing a connection with bytes unread resets it, and the client may lose the reply. So this drops what is left of a
 * body of a fair size, and gives the sender of a larger one some time to read the reply.
 */
export function dropRestOfBody(request: NodeRequest): Promise<void> {
  return new Promise((resolve) => {
    if (request.destroyed || request.readableEnded) return resolve()
    const timer = setTimeout(resolve, LONGEST_LINGER)
    const finish = (): void => {
      clearTimeout(timer)
      resolve()
    }
    const fairSize = Number(request.headers['content-length']) <= LARGEST_PART ? LARGEST_PART : LARGEST_BODY
    let dropped = 0
    request.on('data', (chunk) => {
      dropped += chunk.length
      if (dropped > fairSize) request.pause()
    })
    request.on('end', finish)
    request.on('close', finish)
    request.resume()
  })
}
