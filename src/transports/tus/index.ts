import type { Checkpoint, InternalContext, ResumableAdapter } from '../adapter'
import { keepReplyText, parseBody } from '../reply'
import { uploadOnce } from './attempt'
import { notesIn, openNotebook } from './notes'
import { checkOptions, type TusAdapterOptions, type TusOptions, type UploadUrlOptions } from './options'
import { terminate } from './terminate'

export type { TusAdapterOptions }

export interface TusResult {
  /** The upload's URL on the tus server. */
  url: string
  /** The body of the server's last reply, parsed if it is JSON. Most servers send none. */
  reply?: unknown
  /**
   * The headers of that reply, with lower-case names. It is always set but not enumerable, so JSON, a form's value and
   * a spread copy leave it out.
   */
  readonly headers?: Record<string, string>
}

/** Uploads to a tus server at the URL that your backend gives for each file. */
export function tusAdapter(options: UploadUrlOptions): ResumableAdapter<TusResult>
/** Uploads to a tus server, and continues from the server's offset after any interruption. */
export function tusAdapter<TData = unknown>(options: TusAdapterOptions<TData>): ResumableAdapter<TusResult, TData>
export function tusAdapter(options: TusOptions): ResumableAdapter<TusResult> {
  checkOptions(options)

  async function upload(file: File, context: InternalContext): Promise<TusResult> {
    const {
      data,
      signal,
      onProgress,
      checkpointStored,
      abandon = (replaced) => discard(replaced).catch(() => {}),
    } = context
    const notes = openNotebook(context)
    const { url, lastReply } = await uploadOnce({
      file,
      data,
      options,
      signal,
      onProgress,
      checkpointStored,
      abandon,
      notes,
    })
    const result = { url, ...(lastReply.text && { reply: parseBody(lastReply.text) }) }
    return Object.defineProperty(keepReplyText(result, lastReply.text), 'headers', { value: lastReply.headers })
  }

  async function discard(checkpoint: Checkpoint): Promise<void> {
    const url = notesIn(checkpoint)?.url
    if (url) await terminate(url, options)
  }

  return Object.assign(upload, { discard })
}
