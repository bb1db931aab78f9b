import { createHash } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { DeleteObjectCommand, GetObjectCommand, ListObjectsV2Command, PutObjectCommand } from '@aws-sdk/client-s3'
import type { ByteRange } from '../../../utils/endpointProtocol'
import { gone, storageFault } from '../../http/replies'
import { contentHeadersFor, type ContentHeaders } from '../../rules/contentHeaders'
import type { StorageCall } from '../deadline'
import { OWN_FOLDER, type Store } from '../Store'
import { codeOf, statusOf, unlessGone, type Bucket } from './bucket'
import { editHeaders } from './editHeaders'
import { partsIn } from './parts'
import { AFTER_CHECKSUM, dropChecksum, signGetUrl } from './signing'

/** Another has written the key, or is writing it. */
const TAKEN: unknown[] = [412, 409]

const TOO_MANY_REQUESTS = 429
/** In milliseconds. R2 may refuse a second write to a key within a second, and the SDK's own retries come sooner. */
const WRITE_INTERVAL = 1100

function write<T>(bucket: Bucket, action: string, call: StorageCall<T>): Promise<T | undefined> {
  return unlessGone(bucket, action, (options) =>
    call(options).catch(async (thrown: unknown) => {
      if (statusOf(thrown) !== TOO_MANY_REQUESTS) throw thrown
      await sleep(WRITE_INTERVAL, undefined, { signal: options.abortSignal })
      return call(options)
    }),
  )
}

/** As a header, since older releases of the SDK drop the parameter without a word. */
const onlyIfNew = editHeaders((headers) => {
  headers['if-none-match'] = '*'
})

/** With Object Lock, S3 needs a checksum, and R2 refuses a second one beside the MD5. */
function putCommand({ bucket }: Bucket, Key: string, Body: Uint8Array, content: ContentHeaders): PutObjectCommand {
  const ContentMD5 = createHash('md5').update(Body).digest('base64')
  const command = new PutObjectCommand({ Bucket: bucket, Key, Body, ContentMD5, ...content })
  command.middlewareStack.add(dropChecksum, AFTER_CHECKSUM)
  return command
}

async function putObject(bucket: Bucket, command: PutObjectCommand): Promise<void> {
  const stored = await write(bucket, 'PutObject', (options) => bucket.client.send(command, options))
  if (!stored) throw storageFault('S3 did not store this object:', command.input.Key)
}

async function putIfNew(bucket: Bucket, command: PutObjectCommand): Promise<boolean> {
  command.middlewareStack.add(onlyIfNew, { step: 'build' })
  const stored = await write(bucket, 'PutObject', (options) =>
    bucket.client.send(command, options).catch((thrown: unknown) => {
      if (!TAKEN.includes(statusOf(thrown))) throw thrown
    }),
  )
  return Boolean(stored)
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
  await write(bucket, 'DeleteObject', (options) => bucket.client.send(command, options))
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
  const putNote = (name: string, text: string): PutObjectCommand =>
    putCommand(bucket, keyOf(name), new TextEncoder().encode(text), { ContentType: 'application/json' })

  return {
    keyPrefix,
    readNote: (name) => getText(bucket, keyOf(name)),
    writeNote: (name, text) => putObject(bucket, putNote(name, text)),
    createNote: (name, text) => putIfNew(bucket, putNote(name, text)),
    deleteNote: (name) => deleteObject(bucket, keyOf(name)),
    listNotes: (folder) => namesUnder(bucket, keyOf(`${folder}/`)),
    writeFile: (target, bytes) => putObject(bucket, putCommand(bucket, target.key, bytes, contentHeadersFor(target))),
    readFile: (key, range, signal) => piecesOf(bucket, key, range, signal),
    deleteFile: (key) => deleteObject(bucket, key),
    signDownload: (key) => signGetUrl(bucket, key),
    ...partsIn(bucket),
  }
}
