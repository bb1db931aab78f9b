// The requests to the handler, as docs/reference/protocol.md specifies them.
import { PROTOCOL, REQUEST_TYPE, type FrameAnswer, type Operation } from '../../utils/endpointProtocol'
import { untilAborted } from '../abortable'
import { httpError, isSuccess, networkError, parseBody } from '../reply'
import { routeUrl } from '../routeUrl'
import { lastSegmentOf } from '../s3/replyBody'
import { replyText, sendRequest, type RequestOptions } from '../sendRequest'
import { toUploadError, UploadError, withRetryable } from '../UploadError'
import { sha256Of } from './checksums'
import type { EndpointOptions } from './options'

type Call = Pick<RequestOptions, 'body' | 'signal' | 'onSent' | 'onOpen'> & { query?: string }

const NO_BYTES = new Uint8Array()

export const encodeJson = (json: object): Uint8Array => new TextEncoder().encode(JSON.stringify(json))

export async function frameOf(json: Uint8Array, bytes: Uint8Array = NO_BYTES): Promise<BlobPart[]> {
  const content = new Uint8Array(json.length + bytes.length)
  content.set(json)
  content.set(bytes, json.length)
  return [`${json.length} ${bytes.length} ${(await sha256Of(content)) ?? '-'}\n`, content]
}

/** The handler marks the refusals that the next attempt overcomes, such as that of damaged bytes. */
const heeded = (error: UploadError): UploadError =>
  Object(error.body).retry === true ? withRetryable(error, true) : error

export function refusalIn({ status, body, retryAfter }: FrameAnswer): UploadError | undefined {
  if (isSuccess(status)) return undefined
  const text = typeof body === 'string' ? body : (JSON.stringify(body) ?? '')
  return heeded(httpError(status, text, (name) => (name === 'retry-after' ? retryAfter : undefined)))
}

/** It rejects unless the handler has answered: a sign-in page or an app's own page comes with a 200 too. */
export async function request(
  options: EndpointOptions,
  route: Operation | 'part',
  { query, ...call }: Call,
): Promise<XMLHttpRequest> {
  const { endpoint, headers: given, withCredentials } = options
  const url = routeUrl(endpoint, `${PROTOCOL}/${route}`, query)
  const own = typeof given === 'function' ? await untilAborted(call.signal, () => given({ url })) : given
  const kept = Object.entries(own ?? {}).filter(([name]) => name.toLowerCase() !== 'content-type')
  const headers = { ...Object.fromEntries(kept), 'Content-Type': REQUEST_TYPE }
  const method = route === 'files' || route === 'part' ? 'PUT' : 'POST'
  const xhr = await sendRequest({ ...call, url, method, headers, withCredentials }).catch((thrown: unknown) => {
    throw call.signal.aborted ? thrown : heeded(toUploadError(thrown))
  })
  const text = replyText(xhr).trim()
  const opening = route === 'part' ? '{"received":' : '{"index":'
  if (text.startsWith(opening)) return xhr
  if (xhr.responseURL && lastSegmentOf(xhr.responseURL) !== route) {
    throw new UploadError('http', 'The upload was redirected to a page. Is the user signed in?', { retryable: false })
  }
  // A proxy may end a reply that was cut as if it were whole.
  if (opening.startsWith(text)) throw networkError()
  throw new UploadError('misconfigured', 'The reply is not that of `createUploadHandler`. Is `endpoint` right?')
}

export interface Listeners extends Pick<Call, 'signal' | 'onSent'> {
  onAnswer: (answer: FrameAnswer) => void
  /** The handler is still at work. */
  onHeartbeat?: () => void
}

/** Sends frames, and passes on each answer as it arrives. Once it has settled, no more will. */
export async function exchange(
  options: EndpointOptions,
  operation: Operation,
  body: Blob,
  listeners: Listeners,
): Promise<void> {
  const { signal, onSent, onAnswer, onHeartbeat } = listeners
  let read = 0

  function readNewLines(xhr: XMLHttpRequest): void {
    const text = replyText(xhr)
    const end = text.lastIndexOf('\n') + 1
    const lines = text.slice(read, end).split('\n').slice(0, -1)
    read = end
    if (signal.aborted || !isSuccess(xhr.status)) return
    for (const line of lines) {
      const answer = Object(parseBody(line)) as FrameAnswer
      if (Number.isInteger(answer.index) && Number.isInteger(answer.status)) onAnswer(answer)
      else if (line === '') onHeartbeat?.()
    }
  }

  const onOpen = (xhr: XMLHttpRequest): void => xhr.addEventListener('progress', () => readNewLines(xhr))
  readNewLines(await request(options, operation, { body, signal, onSent, onOpen }))
}

/** One frame. It resolves with the body of a success. */
export async function ask(
  options: EndpointOptions,
  operation: Operation,
  { json, bytes, ...listeners }: { json: object; bytes?: Uint8Array } & Pick<Listeners, 'signal' | 'onHeartbeat'>,
): Promise<unknown> {
  const answers: FrameAnswer[] = []
  const body = new Blob(await frameOf(encodeJson(json), bytes))
  await exchange(options, operation, body, { ...listeners, onSent() {}, onAnswer: (answer) => answers.push(answer) })
  const [answer] = answers
  if (!answer) throw networkError()
  const refusal = refusalIn(answer)
  if (refusal) throw refusal
  return answer.body
}
