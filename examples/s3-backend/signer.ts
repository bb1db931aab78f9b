import { randomUUID } from 'node:crypto'
import {
  AbortMultipartUploadCommand,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  HeadObjectCommand,
  ListPartsCommand,
  PutObjectCommand,
  S3Client,
  UploadPartCommand,
  type S3ClientConfig,
} from '@aws-sdk/client-s3'
import { createPresignedPost } from '@aws-sdk/s3-presigned-post'
import { getSignedUrl } from '@aws-sdk/s3-request-presigner'
import type { S3Part, S3Upload } from 'machine-dropzone/s3'

export interface SignerOptions {
  s3: S3ClientConfig
  bucket: string
  maxBytes: number
  /** How long a signature lasts, in seconds. A request need only start in that time. */
  expiresIn?: number
}

type NewFile = { type: string; size: number }

export type Signer = ReturnType<typeof createSigner>

export function refusal(status: number, message: string): Error {
  return Object.assign(new Error(message), { status })
}

/** One function for each of `s3Adapter`'s callbacks, and one for presigned forms. Each takes the user's id last. */
export function createSigner({ s3, bucket: Bucket, maxBytes, expiresIn = 300 }: SignerOptions) {
  // From version 3.729 on, the SDK would otherwise sign the checksum of an empty body into each URL.
  const client = new S3Client({ ...s3, requestChecksumCalculation: 'WHEN_REQUIRED' })
  const signing = { expiresIn, signableHeaders: new Set(['content-type', 'content-length']) }

  function checked(size: number): number {
    if (!Number.isInteger(size) || size < 0) throw refusal(400, 'The size must be a number of bytes.')
    if (size > maxBytes) throw refusal(413, `A file may have at most ${maxBytes} bytes.`)
    return size
  }

  const folderOf = (user: string) => `uploads/${encodeURIComponent(user)}/`

  /** The key is new each time and never comes from the file's name, so no upload overwrites another. */
  function newObject({ type, size }: NewFile, user: string) {
    checked(size)
    return { Bucket, Key: folderOf(user) + randomUUID(), ContentType: type || 'application/octet-stream' }
  }

  function owned({ key, uploadId }: S3Upload, user: string) {
    const isOwn = String(key).startsWith(folderOf(user)) && /^[\da-f-]+$/.test(key.slice(folderOf(user).length))
    if (!isOwn) throw refusal(403, 'That upload is not yours.')
    // Without an id, a part's URL would be that of the whole object.
    if (!uploadId) throw refusal(400, 'The upload id is missing.')
    return { Bucket, Key: key, UploadId: uploadId }
  }

  return {
    async signPut(file: NewFile, user: string) {
      const object = newObject(file, user)
      const url = await getSignedUrl(client, new PutObjectCommand({ ...object, ContentLength: file.size }), signing)
      return { key: object.Key, url, headers: { 'Content-Type': object.ContentType } }
    },

    async signPost(file: NewFile, user: string) {
      const { Key, ContentType } = newObject(file, user)
      return createPresignedPost(client, {
        Bucket,
        Key,
        Fields: { 'Content-Type': ContentType },
        Conditions: [['content-length-range', 0, file.size]],
        Expires: expiresIn,
      })
    },

    async createMultipart(file: NewFile, user: string) {
      const { Key, UploadId } = await client.send(new CreateMultipartUploadCommand(newObject(file, user)))
      return { key: Key, uploadId: UploadId }
    },

    async signPart(part: S3Upload & { partNumber: number; size: number }, user: string) {
      const input = { ...owned(part, user), PartNumber: part.partNumber, ContentLength: checked(part.size) }
      return { url: await getSignedUrl(client, new UploadPartCommand(input), { expiresIn }) }
    },

    async listParts(page: S3Upload & { partNumberMarker?: string }, user: string) {
      const { Parts = [], ...list } = await client.send(
        new ListPartsCommand({ ...owned(page, user), PartNumberMarker: page.partNumberMarker }),
      )
      return {
        parts: Parts.map((part) => ({ partNumber: part.PartNumber, etag: part.ETag, size: part.Size })),
        nextPartNumberMarker: list.IsTruncated ? list.NextPartNumberMarker : undefined,
      }
    },

    async complete(upload: S3Upload & { size: number; parts: S3Part[] }, user: string) {
      const target = owned(upload, user)
      const Parts = upload.parts.map((part) => ({ PartNumber: part.partNumber, ETag: part.etag }))
      // With no parts, the browser missed our last reply and asks again.
      if (Parts.length > 0) {
        await client.send(new CompleteMultipartUploadCommand({ ...target, MultipartUpload: { Parts } }))
      }
      // The stored size is the one to trust: the browser's is only a claim.
      const { ContentLength = 0 } = await client.send(new HeadObjectCommand({ Bucket, Key: target.Key }))
      return { size: checked(ContentLength) }
    },

    async abort(upload: S3Upload, user: string) {
      await client.send(new AbortMultipartUploadCommand(owned(upload, user)))
      return {}
    },
  }
}
