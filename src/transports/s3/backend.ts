import { untilAborted } from '../abortable'
import type { InternalContext } from '../adapter'
import { insist } from '../insist'
import { FETCH_FAILED, networkError } from '../reply'
import { UploadError } from '../UploadError'
import { announceFile } from './announceFile'
import { readAnswer, type Answer } from './backendReply'
import { postToEndpoint } from './endpoint'
import type { Operation } from './options'
import { isGone, unless } from './refusals'
import type {
  S3AdapterOptions,
  S3CallContext,
  S3EndpointOptions,
  S3PartsPage,
  S3SignedPut,
  S3SignedRequest,
  S3Upload,
} from './types'

type Call<TName extends Operation, TReply> = (
  input: Parameters<S3AdapterOptions[TName]>[0],
  signal: AbortSignal,
) => Promise<TReply>

/** The app's backend, whether it is reached through the endpoint or through callbacks. */
export interface Backend {
  signPut: Call<'signPut', S3SignedPut>
  /** Awaited past the abort: a callback that ignores its signal may still bring an id. */
  createMultipart: Call<'createMultipart', S3Upload>
  signPart: Call<'signPart', S3SignedRequest>
  listParts: Call<'listParts', S3PartsPage>
  complete: Call<'complete', Answer>
  abort: Call<'abort', Answer>
}

/** One try at one file. */
export interface Attempt {
  file: File
  context: InternalContext
  backend: Backend
}

const TAKES_FILE: Operation[] = ['signPut', 'createMultipart']

export function backendOf(options: Partial<S3EndpointOptions>, file?: File): Backend {
  async function ask(operation: Operation, input: unknown, signal: AbortSignal): Promise<Answer> {
    const callback = options[operation] as ((input: unknown, context: S3CallContext) => unknown) | undefined
    const post = (json: unknown): Promise<Response> => postToEndpoint(options, { operation, input: json, file, signal })
    const askEndpoint = (): Promise<Response> =>
      file && TAKES_FILE.includes(operation) ? announceFile(file, post) : post(input)
    try {
      const result = await (callback ? callback.call(options, input, { signal }) : askEndpoint())
      return await readAnswer(result, operation, { needsJson: !callback && operation !== 'abort' })
    } catch (thrown) {
      const { name, message = '' } = Object(thrown) as Partial<Error>
      throw name === 'TypeError' && FETCH_FAILED.test(message) ? networkError(thrown) : thrown
    }
  }

  /** A reply that has the fields of its operation is beyond doubt. */
  async function askFor<T>(
    fields: (keyof T & string)[],
    operation: Operation,
    input: unknown,
    signal: AbortSignal,
  ): Promise<T> {
    const { value, doubt } = await ask(operation, input, signal)
    const reply = Object(value) as T
    // Go encodes an empty list as null.
    const missing = fields.find((field) => !reply[field] && !(field === 'parts' && reply[field] === null))
    if (!missing) return reply
    throw doubt ?? new UploadError('misconfigured', `s3Adapter's \`${operation}\` gave no \`${missing}\``)
  }

  async function signPut(input: File, signal: AbortSignal): Promise<S3SignedPut> {
    const signed = await askFor<S3SignedPut>(['url', 'key'], 'signPut', input, signal)
    // The endpoint's `probeId` says nothing of what a callback for `complete` would do with it.
    return options.complete && !options.signPut ? { ...signed, probeId: undefined } : signed
  }

  return {
    signPut: (input, signal) => untilAborted(signal, () => signPut(input, signal)),
    createMultipart: (input, signal) => askFor(['key', 'uploadId'], 'createMultipart', input, signal),
    signPart: (input, signal) => untilAborted(signal, () => askFor(['url'], 'signPart', input, signal)),
    listParts: (input, signal) => untilAborted(signal, () => askFor(['parts'], 'listParts', input, signal)),
    complete: (input, signal) => untilAborted(signal, () => ask('complete', input, signal)),
    abort: (input, signal) => untilAborted(signal, () => ask('abort', input, signal)),
  }
}

export function abortUpload({ key, uploadId }: S3Upload, backend: Backend): Promise<void> {
  return insist((signal) => unless(isGone, backend.abort({ key, uploadId }, signal)))
}
