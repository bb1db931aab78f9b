import { Upload, type DetailedError, type HttpRequest, type HttpResponse } from 'tus-js-client'
import { toUploadError } from '../UploadError'
import { isBusy } from './dialects'
import { sendTusRequest, type TusReply } from './http'
import type { TusMetadata } from './options'
import { classify, CONFLICT, locationIn, withRetry } from './replies'
import { transferTo, type Attempt, type Transfer } from './transfer'

/** Never both: given both, the client starts from zero whenever a resume fails. */
type Target = { uploadUrl: string } | { endpoint: string; metadata: TusMetadata; onCreated: (url: string) => void }

export interface Outcome {
  url: string
  lastReply: TusReply
}

/** The client's Node build, which test runners load even under jsdom, cannot read a `File`. */
const fileReader: Upload['options']['fileReader'] = {
  openFile: async (file: File) => ({
    size: file.size,
    slice: async (start, end) => ({ value: file.slice(start, end), done: end >= file.size }),
    close: () => {},
  }),
}

type Send = (method: string, url: string, headers: Record<string, string>, body?: Blob) => Promise<HttpResponse>

/**
 * A request of the client's that `send` carries, bound to the attempt's signal. The client's own `abort()` is lost in
 * the tick of `start()` and while headers are awaited, and never tells when the request has stopped.
 */
function requestThrough(send: Send, method: string, url: string): HttpRequest {
  const headers: Record<string, string> = {}
  return {
    send: (body?: Blob | null) => send(method, url, headers, body ?? undefined),
    getMethod: () => method,
    getURL: () => url,
    getHeader: (name) => headers[name],
    setHeader(name, value) {
      headers[name] = value
    },
    setProgressHandler: () => {},
    abort: () => Promise.resolve(),
    getUnderlyingObject: () => undefined,
  }
}

/** Runs tus-js-client once. It takes a server's word on trust, so it hears only replies that have been checked. */
export async function runClient(attempt: Attempt, target: Target): Promise<Outcome> {
  const { file, options } = attempt
  let url = 'uploadUrl' in target ? target.uploadUrl : ''
  let transfer: Transfer = transferTo(url, attempt)
  let lastMethod = ''

  async function create(endpoint: string, headers: Record<string, string>): Promise<TusReply> {
    const reply = await sendTusRequest(attempt, { method: 'POST', url: endpoint, headers }).catch((thrown: unknown) => {
      const error = toUploadError(thrown)
      // There is no offset to disagree about yet, so a conflict is about the file itself.
      throw error.status === CONFLICT ? withRetry(error, isBusy(error)) : classify(error)
    })
    url = locationIn(reply)
    transfer = transferTo(url, attempt)
    if ('onCreated' in target) target.onCreated(url)
    attempt.onProgress(0, 0)
    return reply
  }

  const send: Send = async (method, requestUrl, headers, body = new Blob()) => {
    lastMethod = method
    let reply: TusReply
    if (method === 'POST') reply = await create(requestUrl, headers)
    else if (method === 'HEAD') reply = await transfer.askOffset()
    else reply = await transfer.sendChunk(Number(headers['Upload-Offset']), body)
    // The server's may be relative, or deferred.
    const known: Record<string, string> = { ...reply.headers, location: url, 'upload-length': String(file.size) }
    return {
      getStatus: () => reply.status,
      getHeader: (name) => known[name.toLowerCase()],
      getBody: () => reply.text,
      getUnderlyingObject: () => reply,
    }
  }

  const lastReply = await new Promise<TusReply>((resolve, reject) => {
    new Upload(file, {
      ...target,
      chunkSize: options.chunkSize ?? Infinity,
      httpStack: {
        createRequest: (method, requestUrl) => requestThrough(send, method, requestUrl),
        getName: () => 'machine-dropzone',
      },
      fileReader,
      // Retries belong to the statechart, and storage to `persist`.
      retryDelays: null,
      storeFingerprintForResuming: false,
      fingerprint: async () => '',
      onSuccess: ({ lastResponse }) => resolve(lastResponse.getUnderlyingObject()),
      onError: (thrown) => reject(toUploadError((thrown as Partial<DetailedError>).causingError ?? thrown)),
    }).start()
  })
  return { url, lastReply: lastMethod === 'HEAD' ? await transfer.confirmFinish(lastReply) : lastReply }
}
