import { GetObjectCommand, PutObjectCommand, UploadPartCommand } from '@aws-sdk/client-s3'
import { getSignedUrl } from '@aws-sdk/s3-request-presigner'
import type { S3SignedRequest, S3Upload } from '../../../transports/s3/types'
import { Refusal, storageFault } from '../../http/replies'
import type { ContentHeaders } from '../../rules/contentHeaders'
import { inTime } from '../deadline'
import type { Bucket } from './bucket'
import { editHeaders, type Middleware } from './editHeaders'

const CHECKSUM_HEADER = /^x-amz-(sdk-)?checksum-/i

/** From 3.729 on, the SDK signs the checksum of an empty body into each URL, and S3 then refuses the real bytes. */
export const dropChecksum: Middleware = editHeaders((headers) => {
  for (const name of Object.keys(headers)) if (CHECKSUM_HEADER.test(name)) delete headers[name]
})

/** Set on each command and not on the client, which the app also uses. */
export const AFTER_CHECKSUM = { step: 'build', priority: 'low' } as const

function cannotSign(thrown: unknown): never {
  if (thrown instanceof Refusal) throw thrown
  throw storageFault("Could not sign a URL. Check the client's region and credentials.", thrown)
}

/** Signing sends nothing to the bucket, but it may have to fetch credentials. */
function sign(
  storage: Bucket,
  command: GetObjectCommand | PutObjectCommand | UploadPartCommand,
  headers: string[],
): Promise<string> {
  const options = { expiresIn: storage.expiresIn, signableHeaders: new Set(headers) }
  return inTime(storage, 'signing', () => getSignedUrl(storage.client, command as PutObjectCommand, options)).catch(
    cannotSign,
  )
}

/** The signature covers the length and each header, so S3 takes no other. */
export async function signPutUrl(
  storage: Bucket,
  { key, size }: { key: string; size: number },
  content: ContentHeaders,
): Promise<S3SignedRequest> {
  const command = new PutObjectCommand({ Bucket: storage.bucket, Key: key, ContentLength: size, ...content })
  command.middlewareStack.add(dropChecksum, AFTER_CHECKSUM)
  const url = await sign(storage, command, ['content-length', 'content-type', 'content-disposition'])
  const headers: Record<string, string> = { 'Content-Type': content.ContentType }
  if (content.ContentDisposition) headers['Content-Disposition'] = content.ContentDisposition
  return { url, headers }
}

/** MD5 is the one checksum that S3, R2 and MinIO all check on a part. The presigner makes MinIO ignore the others. */
export async function signPartUrl(
  storage: Bucket,
  { key, uploadId, partNumber, size }: S3Upload & { partNumber: number; size: number },
  md5?: string,
): Promise<S3SignedRequest> {
  const target = { Bucket: storage.bucket, Key: key, UploadId: uploadId }
  const command = new UploadPartCommand({ ...target, PartNumber: partNumber, ContentLength: size, ContentMD5: md5 })
  command.middlewareStack.add(dropChecksum, AFTER_CHECKSUM)
  const url = await sign(storage, command, ['content-length', 'content-md5'])
  return md5 ? { url, headers: { 'Content-MD5': md5 } } : { url }
}

export function signGetUrl(storage: Bucket, key: string): Promise<string> {
  const command = new GetObjectCommand({ Bucket: storage.bucket, Key: key })
  return sign(storage, command, [])
}
