import { check } from '../../utils/check'
import { dropRestOfBody, toWebRequest, type NodeRequest } from './nodeRequest'
import { logFault, replyToThrow } from './replies'

/** As much of Node's `ServerResponse` as is used. */
export interface NodeResponse {
  statusCode: number
  writableEnded: boolean
  setHeader(name: string, value: string): unknown
  appendHeader(name: string, value: string): unknown
  write(chunk: Uint8Array): unknown
  end(): unknown
  destroy(): unknown
  on(event: 'close' | 'drain', listener: () => void): unknown
}

/** Passes the body on only as fast as the client takes it, and stops reading it when the client leaves. */
function stream(body: ReadableStream<Uint8Array>, response: NodeResponse, clientLeft: AbortSignal): Promise<void> {
  let goOn: (() => void) | undefined
  response.on('drain', () => goOn?.())
  clientLeft.addEventListener('abort', () => goOn?.())
  const connection = new WritableStream<Uint8Array>({
    write: (chunk) => (response.write(chunk) === false ? new Promise((resolve) => (goOn = resolve)) : undefined),
  })
  return body.pipeTo(connection, { signal: clientLeft }).catch((thrown: unknown) => {
    if (!clientLeft.aborted) throw thrown
  })
}

/** Files, and replies that come line by line. A download may be JSON too, but it states its length. */
const isStreamed = ({ ok, headers }: Response): boolean =>
  ok && (headers.has('content-length') || !headers.get('content-type')?.startsWith('application/json'))

async function send(reply: Response, request: NodeRequest, response: NodeResponse, clientLeft: AbortSignal) {
  response.statusCode = reply.status
  reply.headers.forEach((value, name) => {
    // A middleware may have set a cookie too.
    if (name === 'set-cookie') response.appendHeader(name, value)
    else response.setHeader(name, value)
  })
  if (!request.complete) response.setHeader('Connection', 'close')
  if (isStreamed(reply)) {
    if (reply.body) await stream(reply.body, response, clientLeft)
  } else if (reply.status !== 304) {
    // With its length, the client has the whole reply before `end()`, which waits for the request's body.
    const body = new Uint8Array(await reply.arrayBuffer())
    response.setHeader('Content-Length', String(body.length))
    response.write(body)
  }
  await dropRestOfBody(request)
  response.end()
}

/** Fits a handler of Web requests to `node:http` and Express, with or without a body parser before it. */
export function toNodeHandler(
  handler: (request: Request) => Response | Promise<Response>,
): (request: NodeRequest, response: NodeResponse) => Promise<void> {
  check(
    typeof handler === 'function',
    'toNodeHandler',
    'takes the result of createS3Handler() or createUploadHandler()',
  )

  async function answer(request: NodeRequest, clientLeft: AbortSignal): Promise<Response> {
    const answered = new AbortController()
    try {
      return await handler(toWebRequest(request, clientLeft, answered.signal))
    } catch (thrown) {
      return replyToThrow(thrown)
    } finally {
      answered.abort()
    }
  }

  return async (request, response) => {
    const clientLeft = new AbortController()
    response.on('close', () => {
      if (!response.writableEnded) clientLeft.abort()
    })
    try {
      await send(await answer(request, clientLeft.signal), request, response, clientLeft.signal)
    } catch (thrown) {
      // Neither node:http nor Express 4 catches a rejection, which would end the process.
      logFault('Could not send the reply.', thrown)
      response.destroy()
    }
  }
}
