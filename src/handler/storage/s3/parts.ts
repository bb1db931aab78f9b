import { ListMultipartUploadsCommand } from '@aws-sdk/client-s3'
import type { S3Part } from '../../../transports/s3/types'
import type { ByteRange } from '../../../utils/endpointProtocol'
import { DEFAULT_PART_SIZE, MOST_PARTS } from '../../../utils/s3Limits'
import { logFault, lost, Refusal, Setback } from '../../http/replies'
import { contentHeadersFor } from '../../rules/contentHeaders'
import type { Part, Store, Target } from '../Store'
import {
  abortUpload,
  createUpload,
  findObject,
  joinParts,
  listAllParts,
  statusOf,
  unlessGone,
  type Bucket,
} from './bucket'
import { signPartUrl } from './signing'

/** R2 demands that all parts but the last are equal. */
const partSizeOf = ({ size, parts }: Target): number =>
  parts?.partSize ?? Math.max(DEFAULT_PART_SIZE, Math.ceil(size / MOST_PARTS))

function rangeOf(target: Target, partNumber: number): ByteRange {
  const partSize = partSizeOf(target)
  return [(partNumber - 1) * partSize, Math.min(partNumber * partSize, target.size)]
}

function fits(target: Target, { partNumber, size }: Omit<S3Part, 'etag'>): boolean {
  const [start, end] = rangeOf(target, partNumber)
  return Number.isInteger(partNumber) && size === end - start
}

/** In order, and each once: SeaweedFS lists every copy of a part that was sent twice. */
async function usableParts(bucket: Bucket, target: Target): Promise<S3Part[]> {
  const { key, parts: { uploadId } = {} } = target
  const listed = uploadId ? await listAllParts(bucket, { key, uploadId }) : []
  return [...new Map(listed.filter((part) => fits(target, part)).map((part) => [part.partNumber, part])).values()]
}

async function isJoined(bucket: Bucket, { key, size }: Target): Promise<boolean> {
  return (await findObject(bucket, key, { mayBeMissing: false }))?.size === size
}

/** An upload with no parts costs nothing to replace, and SeaweedFS lists one that is gone in the same way. */
async function heldParts(bucket: Bucket, target: Target): Promise<ByteRange[] | undefined> {
  const parts = await usableParts(bucket, target)
  if (parts.length > 0) return parts.map(({ partNumber }) => rangeOf(target, partNumber))
  return (await isJoined(bucket, target)) ? [[0, target.size]] : undefined
}

async function signPart(bucket: Bucket, target: Target, { offset, size }: Part, md5: string | undefined) {
  const { key, parts: { uploadId } = {} } = target
  if (!uploadId) throw lost()
  const part = { partNumber: offset / partSizeOf(target) + 1, size }
  if (!fits(target, part)) throw new Refusal(400, 'A part must start at a multiple of `partSize`, and have that size.')
  return signPartUrl(bucket, { key, uploadId, ...part }, md5)
}

async function join(bucket: Bucket, target: Target): Promise<boolean> {
  const { key, size, parts: { uploadId } = {} } = target
  const parts = await usableParts(bucket, target)
  if (uploadId && parts.length === Math.ceil(size / partSizeOf(target))) {
    await joinParts(bucket, { key, uploadId }, parts).catch((thrown: unknown) => {
      // A late repeat has replaced a part since it was listed.
      throw thrown instanceof Refusal && thrown.status === 400 ? new Setback(409, thrown.message) : thrown
    })
  } else if (uploadId && parts.length === 0 && (await isJoined(bucket, target))) {
    // It may have come whole, in a batch, before its parts were begun.
    await abortUpload(bucket, { key, uploadId })
  }
  // S3 sends its 200 before it joins the parts, and the SDK does not notice every error that follows.
  return isJoined(bucket, target)
}

/** A process that is killed as it creates an upload cannot note the id. */
async function uploadIdsOf(bucket: Bucket, { key, parts }: Target): Promise<string[]> {
  if (parts?.uploadId) return [parts.uploadId]
  const command = new ListMultipartUploadsCommand({ Bucket: bucket.bucket, Prefix: key })
  const page = await unlessGone(bucket, 'ListMultipartUploads', (options) =>
    bucket.client.send(command, options).catch((thrown: unknown) => {
      if (statusOf(thrown) !== 403) throw thrown
      logFault(
        'An empty multipart upload may be left. To find it, the client needs s3:ListBucketMultipartUploads.',
        thrown,
      )
      return undefined
    }),
  )
  return (page?.Uploads ?? []).flatMap(({ Key, UploadId }) => (Key === key && UploadId ? UploadId : []))
}

export function partsIn(
  bucket: Bucket,
): Pick<Store, 'startParts' | 'heldParts' | 'signPart' | 'joinParts' | 'dropParts'> {
  return {
    async startParts(target) {
      const { uploadId } = await createUpload(bucket, target.key, contentHeadersFor(target))
      return { uploadId, partSize: partSizeOf(target) }
    },
    heldParts: (target) => heldParts(bucket, target),
    signPart: (target, part, md5) => signPart(bucket, target, part, md5),
    joinParts: (target) => join(bucket, target),
    async dropParts(target) {
      for (const uploadId of await uploadIdsOf(bucket, target)) await abortUpload(bucket, { key: target.key, uploadId })
    },
  }
}
