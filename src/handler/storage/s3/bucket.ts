import {
  AbortMultipartUploadCommand,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  DeleteObjectCommand,
  HeadBucketCommand,
  HeadObjectCommand,
  ListPartsCommand,
  type S3Client,
} from '@aws-sdk/client-s3'
import type { S3Part, S3PartsPage, S3Upload } from '../../../transports/s3/types'
import { withoutLabel, type ContentHeaders } from '../../rules/contentHeaders'
import { inTime, outlastingRequest, type Deadline, type StorageCall } from '../deadline'
import { logFault, Refusal, storageFault } from '../../http/replies'
import { editHeaders } from './editHeaders'

/** The bucket, as one request uses it. */
export interface Bucket extends Deadline {
  client: S3Client
  bucket: string
  /** How long a signed URL lasts, in seconds. */
  expiresIn: number
}

export interface StoredObject {
  size: number
  type: string
}

type S3Failure = { name?: string; $metadata?: { httpStatusCode?: number } }

export const codeOf = (thrown: unknown): string => (Object(thrown) as S3Failure).name ?? ''
export const statusOf = (thrown: unknown): number | undefined => (Object(thrown) as S3Failure).$metadata?.httpStatusCode

/** S3's own limit. MinIO would send ten times as many. */
const PARTS_A_PAGE = 1000

/** S3 may take minutes to join the parts of a large file. */
const JOINING_FACTOR = 30

/** By code, since a missing bucket is a 404 too. */
const GONE = ['NoSuchUpload', 'NoSuchKey']
const BAD_PARTS = ['InvalidPart', 'InvalidPartOrder', 'EntityTooSmall']

/** Resolves with `undefined` where S3 no longer has the upload or the object. */
export async function unlessGone<T>(storage: Bucket, action: string, call: StorageCall<T>): Promise<T | undefined> {
  try {
    return await inTime(storage, action, call)
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown
    const code = codeOf(thrown)
    if (GONE.includes(code)) return undefined
    if (BAD_PARTS.includes(code)) throw new Refusal(400, `The storage refused the parts: ${code}.`)
    throw storageFault(`S3 failed in ${action}.`, thrown)
  }
}

export async function createUpload(storage: Bucket, key: string, content: ContentHeaders): Promise<S3Upload> {
  const command = new CreateMultipartUploadCommand({ Bucket: storage.bucket, Key: key, ...content })
  const created = await unlessGone(storage, 'CreateMultipartUpload', (options) => storage.client.send(command, options))
  if (!created?.UploadId) throw storageFault('S3 gave no upload id.', created)
  return { key, uploadId: created.UploadId }
}

export async function listPage(
  storage: Bucket,
  { key, uploadId }: S3Upload,
  marker?: string,
): Promise<S3PartsPage | undefined> {
  const target = { Bucket: storage.bucket, Key: key, UploadId: uploadId }
  const command = new ListPartsCommand({ ...target, PartNumberMarker: marker, MaxParts: PARTS_A_PAGE })
  const page = await unlessGone(storage, 'ListParts', (options) => storage.client.send(command, options))
  if (!page) return undefined
  const { Parts = [], IsTruncated, NextPartNumberMarker } = page
  const after = Number(marker ?? 0)
  const listed = Parts.map(({ PartNumber = 0, ETag = '', Size = 0 }) => ({
    partNumber: PartNumber,
    etag: ETag,
    size: Size,
  }))
  // SeaweedFS begins a page with the last part of the page before.
  const parts = listed.filter(({ partNumber }) => partNumber > after)
  if (!IsTruncated) return { parts }
  if (Number(NextPartNumberMarker) > after) return { parts, nextPartNumberMarker: NextPartNumberMarker }
  throw storageFault('S3 has more parts to list, but its marker does not advance:', NextPartNumberMarker)
}

/** An upload that is gone has no parts. SeaweedFS does not tell the two apart. */
export async function listAllParts(storage: Bucket, upload: S3Upload): Promise<S3Part[]> {
  const parts: S3Part[] = []
  let marker: string | undefined
  do {
    const page = await listPage(storage, upload, marker)
    if (!page) return []
    parts.push(...page.parts)
    marker = page.nextPartNumberMarker
  } while (marker)
  return parts
}

/** Whether S3 still had the upload. */
export async function joinParts(storage: Bucket, upload: S3Upload, parts: S3Part[]): Promise<boolean> {
  const Parts = parts.map(({ partNumber, etag }) => ({ PartNumber: partNumber, ETag: etag }))
  const input = { Bucket: storage.bucket, Key: upload.key, UploadId: upload.uploadId, MultipartUpload: { Parts } }
  const command = new CompleteMultipartUploadCommand(input)
  const patient = { ...storage, storageTimeout: storage.storageTimeout * JOINING_FACTOR }
  return Boolean(
    await unlessGone(patient, 'CompleteMultipartUpload', (options) => storage.client.send(command, options)),
  )
}

/** Whether S3 still had the upload. */
export async function abortUpload(storage: Bucket, { key, uploadId }: S3Upload): Promise<boolean> {
  const command = new AbortMultipartUploadCommand({ Bucket: storage.bucket, Key: key, UploadId: uploadId })
  return Boolean(await unlessGone(storage, 'AbortMultipartUpload', (options) => storage.client.send(command, options)))
}

/** Clears up before a refusal, which stands even if this fails or the client hangs up. A failure is logged. */
export async function discardUpload(storage: Bucket, upload: S3Upload): Promise<void> {
  await abortUpload(outlastingRequest(storage), upload).catch(() => false)
}

export async function discardObject(storage: Bucket, key: string): Promise<void> {
  const command = new DeleteObjectCommand({ Bucket: storage.bucket, Key: key })
  await inTime(outlastingRequest(storage), 'DeleteObject', (options) => storage.client.send(command, options)).catch(
    (thrown: unknown) => logFault(`Could not delete ${key}, which has the wrong size.`, thrown),
  )
}

/** The reply to a HEAD has no body, so its 404 does not say whether the key or the bucket is missing. */
async function checkBucketExists(storage: Bucket): Promise<void> {
  const command = new HeadBucketCommand({ Bucket: storage.bucket })
  await inTime(storage, 'HeadBucket', (options) => storage.client.send(command, options)).catch((thrown: unknown) => {
    if (thrown instanceof Refusal) throw thrown
    if (statusOf(thrown) === 404) throw storageFault(`There is no bucket ${storage.bucket}.`, thrown)
  })
}

/** Cloudflare leaves `Content-Length` out for a client that accepts gzip, as `fetch` does by default. */
const refuseCompression = editHeaders((headers) => {
  headers['accept-encoding'] = 'identity'
})

/** A proxy may change that header, which must not break the signature. */
const AFTER_SIGNING = { step: 'deserialize' } as const

/** Without s3:ListBucket, S3 answers 403 for a missing key. `mayBeMissing` says to read a 403 that way. */
export async function findObject(
  storage: Bucket,
  key: string,
  { mayBeMissing }: { mayBeMissing: boolean },
): Promise<StoredObject | undefined> {
  const command = new HeadObjectCommand({ Bucket: storage.bucket, Key: key })
  command.middlewareStack.add(refuseCompression, AFTER_SIGNING)
  const asking = inTime(storage, 'HeadObject', (options) => storage.client.send(command, options))
  const head = await asking.catch(async (thrown: unknown) => {
    if (thrown instanceof Refusal) throw thrown
    const refused = 'S3 refused HeadObject. The client needs valid credentials, s3:GetObject and s3:ListBucket.'
    if (statusOf(thrown) === 404) await checkBucketExists(storage)
    else if (statusOf(thrown) !== 403) throw storageFault('S3 failed in HeadObject.', thrown)
    else if (mayBeMissing) logFault(refused, thrown)
    else throw storageFault(refused, thrown)
    return undefined
  })
  if (!head) return undefined
  // Reading a missing length as 0 would delete the object, for having the wrong size.
  if (head.ContentLength === undefined) throw storageFault('S3 gave no length for this object:', key)
  return { size: head.ContentLength, type: withoutLabel(head.ContentType ?? 'application/octet-stream') }
}
