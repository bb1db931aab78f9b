import { createHash } from 'node:crypto'
import {
  DeleteObjectCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  type PutObjectCommandInput,
} from '@aws-sdk/client-s3'
import type { ByteRange } from '../../../utils/endpointProtocol'
import { gone, storageFault } from '../../http/replies'
import { contentHeadersFor } from '../../rules/contentHeaders'
import { OWN_FOLDER, type Store } from '../Store'
import { codeOf, statusOf, unlessGone, type Bucket } from './bucket'
import { partsIn } from './parts'
import { AFTER_CHECKSUM, dropChecksum, signGetUrl } from './signing'

/** Another has written the key, or is writing it. */
const TAKEN: unknown[] = [412, 409]

/** Whether it was written. With Object Lock, S3 needs a checksum, and R2 refuses a second one beside the MD5. */
async function putObject(bucket: Bucket, Key: string, Body: Uint8Array, more: Partial<PutObjectCommandInput>) {
  const ContentMD5 = createHash('md5').update(Body).digest('base64')
  const command = new PutObjectCommand({ Bucket: bucket.bucket, Key, Body, ContentMD5, ...more })
  command.middlewareStack.add(dropChecksum, AFTER_CHECKSUM)
  const isWritten = await unlessGone(bucket, 'PutObject', (options) =>
    bucket.client.send(command, options).then(
      () => true,
      (thrown: unknown) => (more.IfNoneMatch && TAKEN.includes(statusOf(thrown)) ? false : Promise.reject(thrown)),
    ),
  )
  if (isWritten === undefined) throw storageFault('S3 did not store this object:', Key)
  return isWritten
}

function getText(bucket: Bucket, Key: string): Promise<string | undefined> {
  const command = new GetObjectCommand({ Bucket: bucket.bucket, Key })
  return unlessGone(bucket, 'GetObject, which needs s3:ListBucket too', async (options) => {
    const { Body } = await bucket.client.send(command, options)
    return Body?.transformToString()
  })
}

async function deleteObject(bucket: Bucket, Key: string): Promise<void> {
  const command = new DeleteObjectCommand({ Bucket: bucket.bucket, Key })
  await unlessGone(bucket, 'DeleteObject', (options) => bucket.client.send(command, options))
}

async function* namesUnder(bucket: Bucket, Prefix: string): AsyncGenerator<string> {
  let ContinuationToken: string | undefined
  do {
    const command = new ListObjectsV2Command({ Bucket: bucket.bucket, Prefix, ContinuationToken })
    const page = await unlessGone(bucket, 'ListObjectsV2', (options) => bucket.client.send(command, options))
    for (const { Key = '' } of page?.Contents ?? []) yield Key.slice(Prefix.length)
    ContinuationToken = page?.IsTruncated ? page.NextContinuationToken : undefined
  } while (ContinuationToken)
}

async function* piecesOf(bucket: Bucket, Key: string, range: ByteRange | undefined, abortSignal: AbortSignal) {
  const Range = range && `bytes=${range[0]}-${range[1] - 1}`
  try {
    const { Body } = await bucket.client.send(new GetObjectCommand({ Bucket: bucket.bucket, Key, Range }), {
      abortSignal,
    })
    // Node's stream, or with the SDK's fetch handler a Web stream. A server can iterate both.
    yield* Body as AsyncIterable<Uint8Array>
  } catch (thrown) {
    throw codeOf(thrown) === 'NoSuchKey' ? gone() : thrown
  }
}

export function s3Store(bucket: Bucket, keyPrefix: string): Store {
  const keyOf = (name: string): string => `${keyPrefix}${OWN_FOLDER}/${name}`
  const putNote = (name: string, text: string, IfNoneMatch?: '*'): Promise<boolean> =>
    putObject(bucket, keyOf(name), new TextEncoder().encode(text), { ContentType: 'application/json', IfNoneMatch })

  return {
    keyPrefix,
    readNote: (name) => getText(bucket, keyOf(name)),
    async writeNote(name, text) {
      await putNote(name, text)
    },
    createNote: (name, text) => putNote(name, text, '*'),
    deleteNote: (name) => deleteObject(bucket, keyOf(name)),
    listNotes: (folder) => namesUnder(bucket, keyOf(`${folder}/`)),
    async writeFile(target, bytes) {
      await putObject(bucket, target.key, bytes, contentHeadersFor(target))
    },
    readFile: (key, range, signal) => piecesOf(bucket, key, range, signal),
    deleteFile: (key) => deleteObject(bucket, key),
    signDownload: (key) => signGetUrl(bucket, key),
    ...partsIn(bucket),
  }
}
