import { createHash } from 'node:crypto'
import { EventEmitter, once } from 'node:events'
import type { IncomingHttpHeaders, IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import busboy from 'busboy'
import { cutConnection } from './cutConnection'
import { serve, withCors, type Handler, type TestServer } from './serve'

export interface Answer {
  /** @default 200 */
  status?: number
  headers?: OutgoingHttpHeaders
  /** Anything but a string is sent as JSON. The default is `{ name, size, sha256 }`. */
  body?: unknown
}

/** `hold` reads the body and waits, `stall` does not even read, and `reset` cuts the connection after the body. */
export type Plan = Answer | 'hold' | 'stall' | 'reset'

export interface RecordedFile {
  /** The form field and the file name. A raw body has neither. */
  field?: string
  name?: string
  type?: string
  size: number
  sha256: string
}

export interface RecordedUpload {
  method: string
  url: string
  headers: IncomingHttpHeaders
  /** The form's parts in order, as `[name, value]`. A file's value is its name. */
  fields: [string, string][]
  /** Set once all of it has arrived. */
  file?: RecordedFile
  /** `aborted` means that the client left before the answer. */
  state: 'open' | 'answered' | 'reset' | 'aborted'
  /** Reads what is left of a held or stalled request, then answers it. */
  answer: (answer?: Answer) => Promise<void>
  reset: () => void
}

export interface UploadRecorder {
  handler: Handler
  requests: RecordedUpload[]
  /** The most requests that were open at once. */
  maxOpen: number
  /** Scripts the coming requests, one plan each. */
  next: (...plans: Plan[]) => void
  /** Scripts all the others. A function is asked as the request's headers arrive. */
  always: (plan: Plan | ((upload: RecordedUpload) => Plan)) => void
  /** Waits for the request with this index, and for its body unless it is stalled or cut short. */
  request: (index: number) => Promise<RecordedUpload>
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex')
}

async function digest(stream: Readable): Promise<{ size: number; sha256: string }> {
  const hash = createHash('sha256')
  let size = 0
  for await (const chunk of stream) {
    hash.update(chunk)
    size += chunk.length
  }
  return { size, sha256: hash.digest('hex') }
}

async function readBody(request: IncomingMessage, upload: RecordedUpload): Promise<void> {
  const type = request.headers['content-type']
  if (!type?.startsWith('multipart/form-data')) {
    upload.file = { type, ...(await digest(request)) }
    return
  }
  const files: Promise<unknown>[] = []
  const form = busboy({ headers: request.headers, preservePath: true, defParamCharset: 'utf8' })
  form.on('field', (name, value) => upload.fields.push([name, value]))
  form.on('file', (field, stream, { filename: name, mimeType }) => {
    upload.fields.push([field, name])
    const record = (content: RecordedFile): unknown => (upload.file = { field, name, type: mimeType, ...content })
    // The pipeline below reports a body that was cut short.
    files.push(digest(stream).then(record, () => {}))
  })
  await pipeline(request, form)
  await Promise.all(files)
}

function send(response: ServerResponse, { status = 200, headers, body }: Answer): void {
  const isText = typeof body === 'string'
  response.setHeader('Content-Type', isText ? 'text/plain; charset=utf-8' : 'application/json')
  response.writeHead(status, headers).end(isText ? body : JSON.stringify(body))
}

/** A request handler that records uploads and answers them as scripted: by default, with 200. */
export function createUploadRecorder(): UploadRecorder {
  const plans: Plan[] = []
  let fallback: Parameters<UploadRecorder['always']>[0] = {}
  let open = 0
  const arrived = new WeakSet<RecordedUpload>()
  const arrivals = new EventEmitter().setMaxListeners(0)

  const handler: Handler = async (request, response) => {
    let reading: Promise<void> | undefined
    const read = (): Promise<void> => (reading ??= readBody(request, upload).catch(() => end('aborted')))
    const end = (state: RecordedUpload['state']): void => {
      if (upload.state !== 'open') return
      upload.state = state
      open--
    }
    const upload: RecordedUpload = {
      method: request.method!,
      url: request.url!,
      headers: request.headers,
      fields: [],
      state: 'open',
      async answer(answer) {
        await read()
        if (upload.state !== 'open') return
        end('answered')
        const { name, size, sha256: hash } = upload.file ?? {}
        send(response, { body: { name, size, sha256: hash }, ...answer })
      },
      reset() {
        end('reset')
        cutConnection(request.socket)
      },
    }
    response.on('close', () => end('aborted'))
    // Chromium silently repeats a request that is reset on a reused connection, so none is reused.
    response.setHeader('Connection', 'close')
    recorder.requests.push(upload)
    recorder.maxOpen = Math.max(recorder.maxOpen, ++open)

    const plan = plans.shift() ?? (typeof fallback === 'function' ? fallback(upload) : fallback)
    if (plan !== 'stall') await read()
    if (plan === 'reset' && upload.state === 'open') upload.reset()
    if (typeof plan === 'object') await upload.answer(plan)
    arrived.add(upload)
    arrivals.emit('arrival')
  }

  const recorder: UploadRecorder = {
    handler,
    requests: [],
    maxOpen: 0,
    next: (...coming) => void plans.push(...coming),
    always: (plan) => void (fallback = plan),
    async request(index) {
      while (!arrived.has(recorder.requests[index]!)) await once(arrivals, 'arrival')
      return recorder.requests[index]!
    },
  }
  return recorder
}

/** A recorder on an origin of its own, open to every page. It takes any path and method. */
export async function startUploadServer(): Promise<UploadRecorder & TestServer> {
  const recorder = createUploadRecorder()
  return Object.assign(recorder, await serve(withCors(recorder.handler)))
}
