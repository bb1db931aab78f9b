import { DEFAULT_PART_SIZE, LARGEST_PUT } from '../../utils/s3Limits'
import type { Checkpoint, ResumableAdapter, ResumableContext } from '../adapter'
import { abortUpload, backendOf } from './backend'
import { earlierPutIn, unconfirmedIn, uploadIn } from './checkpoint'
import { uploadInParts } from './multipart'
import { checkOptions } from './options'
import type { S3AdapterOptions, S3EndpointOptions, S3Result } from './types'
import { uploadWhole } from './whole'

export type {
  S3AdapterOptions,
  S3EndpointOptions,
  S3Part,
  S3PartsPage,
  S3Result,
  S3SignedRequest,
  S3Upload,
} from './types'

/** Of a `Response`, the file gets the body. */
type Reply<T> = T extends Response ? unknown : T

/** Uploads straight to an S3 bucket: small files in one presigned PUT, and large ones in parallel, resumable parts. */
export function s3Adapter<TReply = unknown>(
  options: S3EndpointOptions<TReply>,
): ResumableAdapter<S3Result<Reply<TReply>>>
/** Uploads straight to an S3 bucket, and reaches your backend through six callbacks. */
export function s3Adapter<TReply = unknown>(
  options: S3AdapterOptions<TReply>,
): ResumableAdapter<S3Result<Reply<TReply>>>
export function s3Adapter(options: Partial<S3EndpointOptions>): ResumableAdapter<S3Result> {
  checkOptions(options)
  const threshold = Math.min(options.multipartThreshold ?? DEFAULT_PART_SIZE, LARGEST_PUT)

  function upload(file: File, context: ResumableContext): Promise<S3Result> {
    // An upload ends as it began, even if the threshold has moved since.
    const isLarge = file.size > threshold && !earlierPutIn(context.checkpoint)
    const inParts = isLarge || (file.size > 0 && uploadIn(context.checkpoint))
    const attempt = { file, context, backend: backendOf(options, file) }
    return inParts ? uploadInParts(attempt, options.partSize) : uploadWhole(attempt)
  }

  async function discard(checkpoint: Checkpoint): Promise<void> {
    const unfinished = uploadIn(checkpoint) ?? unconfirmedIn(checkpoint)
    if (unfinished) await abortUpload(unfinished, backendOf(options))
  }

  return Object.assign(upload, { discard })
}
