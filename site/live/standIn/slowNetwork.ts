import { formatFileSize } from 'machine-dropzone'
import { newMockXhr, type MockXhr } from 'mock-xmlhttprequest'
import { LARGEST_FILE, type StandIn } from './server'

type Sending = NonNullable<MockXhr['currentRequest']>

const STEP_MS = 100
/** Of a request that carries a file, so that even a small one shows its progress. */
const FEWEST_STEPS = 15
const MOST_BYTES_IN_STEP = 300_000
/** The handler's other requests only describe a file. */
const CARRIES_FILES = /\/(upload|files|part)(\?|$)/

async function showProgress(request: Sending, signal: AbortSignal): Promise<void> {
  const size = request.getRequestBodySize()
  const steps = Math.max(FEWEST_STEPS, Math.ceil(size / MOST_BYTES_IN_STEP))
  for (let step = 1; step <= steps && !signal.aborted; step++) {
    await new Promise((resolve) => setTimeout(resolve, STEP_MS))
    request.uploadProgress(Math.floor((size * step) / steps))
  }
}

function toWebRequest({ url, method, body, requestHeaders }: Sending, signal: AbortSignal): Request {
  const headers = new Headers(requestHeaders.getHash())
  // `Request` writes a form's own, with the boundary that it uses.
  if (body instanceof FormData) headers.delete('Content-Type')
  return new Request(url, { method, headers, body, signal })
}

async function deliver(standIn: StandIn, request: Sending, signal: AbortSignal): Promise<void> {
  // Before it is read into memory.
  if (request.getRequestBodySize() > LARGEST_FILE)
    return request.respond(413, {}, `The stand-in takes up to ${formatFileSize(LARGEST_FILE)}.`)
  if (request.body && CARRIES_FILES.test(request.url)) await showProgress(request, signal)
  if (signal.aborted) return
  const reply = await standIn.answer(toWebRequest(request, signal))
  request.respond(reply.status, Object.fromEntries(reply.headers), await reply.text())
}

/** An `XMLHttpRequest` that reaches only the stand-in. A service worker could not report an upload's progress. */
export function slowNetworkTo(standIn: StandIn): typeof XMLHttpRequest {
  const SlowRequest = newMockXhr()
  SlowRequest.onSend = (request, xhr) => {
    const aborted = new AbortController()
    xhr.addEventListener('abort', () => aborted.abort())
    deliver(standIn, request, aborted.signal).catch((error: unknown) => {
      request.setNetworkError()
      if (!aborted.signal.aborted) reportError(error)
    })
  }
  return SlowRequest
}
