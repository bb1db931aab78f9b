import { PutObjectCommand, UploadPartCommand } from '@aws-sdk/client-s3'
import { getSignedUrl } from '@aws-sdk/s3-request-presigner'
import { startProxy, type Exchange, type Proxy } from '../storage/proxy'
import type { S3Settings } from '../storage/s3Server'
import { startS3Stack, type S3Stack } from '../storage/s3Stack'
import { breakProxy, LINK, type Backend, type World } from './backend'
import { nameIn, nameOf, PART } from './files'
import { answerWith, withoutMoved, type HiddenError } from './gateway'
import type { BackendRecord, FinishHook } from './hooks'
import type { Breaker } from './network'
import { deckOf } from './random'

const ERROR_XML = `<?xml version="1.0" encoding="UTF-8"?>\n  \n<Error><Code>InternalError</Code><Message>Try again.</Message></Error>`
const TO_HANDLER: HiddenError = { kind: 'error in a 200: S3 to the handler', type: 'application/xml', body: ERROR_XML }
const TO_BROWSER: HiddenError = { ...TO_HANDLER, kind: 'error in a 200: handler to the page' }
const JSON_TO_BROWSER: HiddenError = { ...TO_BROWSER, type: 'application/json', body: '{"error":"InternalError"}' }
const UPLOAD_DELETED = 'upload deleted: S3'
const SIGNATURE_EXPIRED = 'signature expired'
const SIGNED_OUT_AT_COMPLETE = 'session ended at complete'

export const S3_FAULTS = [TO_HANDLER.kind, TO_BROWSER.kind, UPLOAD_DELETED, SIGNATURE_EXPIRED, SIGNED_OUT_AT_COMPLETE]

/** The SDK makes this many tries of a request by itself. */
const SDK_TRIES = 3
const HOUR = 60 * 60 * 1000

/** What a request to the bucket is about. */
function targetOf({ url }: Exchange, Bucket: string) {
  const { pathname, searchParams } = new URL(withoutMoved(url), 'http://127.0.0.1')
  const Key = decodeURIComponent(pathname.slice(`/${Bucket}/`.length))
  const UploadId = searchParams.get('uploadId') ?? undefined
  return { Bucket, Key, UploadId, PartNumber: Number(searchParams.get('partNumber')) }
}

/** Aborts the upload as the request arrives, as a lifecycle rule would. */
function deleteUpload(s3: S3Stack, { ledger }: World, exchange: Exchange) {
  const { Bucket, Key, UploadId } = targetOf(exchange, s3.bucket)
  ledger.blame(nameIn(Key))
  const abort = () => s3.client.abortMultipartUpload({ Bucket, Key, UploadId })
  // The upload may be gone already.
  return {
    before: () =>
      abort().then(
        () => ledger.tally(UPLOAD_DELETED),
        () => {},
      ),
  }
}

/** Gives the request a true signature that ran out an hour ago. Waiting for one to do so would count as a stall. */
async function backdate(s3: S3Stack, exchange: Exchange): Promise<void> {
  const target = targetOf(exchange, s3.bucket)
  const validity = { expiresIn: 60, signingDate: new Date(Date.now() - HOUR) }
  const signing = target.UploadId
    ? getSignedUrl(s3.client, new UploadPartCommand(target), validity)
    : getSignedUrl(s3.client, new PutObjectCommand(target), validity)
  const { pathname, search } = new URL(await signing)
  exchange.url = pathname + search
}

function breakBucket(s3: S3Stack, world: World, backdated: Exchange[]): Breaker {
  const nextExpiry = deckOf(world.randomFor('signatures'), [true], 14)
  const nextDeletion = deckOf(world.randomFor('S3 losses'), [true], 14)
  return (exchange) => {
    if (exchange.url.includes('uploadId=') && nextDeletion()) return deleteUpload(s3, world, exchange)
    if (!nextExpiry()) return undefined
    world.ledger.blame(nameOf(exchange))
    backdated.push(exchange)
    return { before: () => backdate(s3, exchange) }
  }
}

/** Sends the handler's CompleteMultipartUpload through a proxy, which breaks one in four. */
async function breakCompletions(s3: S3Stack, endpoint: string, world: World): Promise<Proxy> {
  const proxy = await startProxy(endpoint)
  const { protocol, hostname, port } = new URL(proxy.url)
  s3.client.middlewareStack.add(
    (next, { commandName }) =>
      (args) => {
        const isCompletion = commandName === 'CompleteMultipartUploadCommand'
        if (isCompletion) Object.assign(args.request as object, { protocol, hostname, port: Number(port) })
        return next(args)
      },
    // After signing, so that the signature is for the real host.
    { step: 'deserialize' },
  )
  const next = deckOf<number | 'deleted'>(world.randomFor('completions'), [1, SDK_TRIES, 'deleted'], 9)
  const errorsLeft = new Map<string, number>()
  proxy.decide = (exchange) => {
    const errors = errorsLeft.get(exchange.url) || next()
    if (errors === 'deleted') return deleteUpload(s3, world, exchange)
    if (!errors) return undefined
    errorsLeft.set(exchange.url, errors - 1)
    return answerWith(TO_HANDLER, nameOf(exchange), world.ledger)
  }
  return proxy
}

/** Only here can a sign-in page pass for a success, and a sign-out at a random time seldom gets this far. */
function signOutAtComplete({ session, ledger, randomFor }: World): Breaker {
  const nextStatus = deckOf(randomFor('sign-outs at complete'), [302, 303], 48)
  return (exchange) => {
    const status = exchange.url.endsWith('/complete') && !session.isSignedOut && nextStatus()
    if (status) {
      ledger.tally(SIGNED_OUT_AT_COMPLETE)
      session.signOut(status)
    }
    return session.guard(exchange)
  }
}

/** `createS3Handler` on a bucket of its own. The handler, its `onComplete` and the bucket all fail now and then. */
export async function startS3Backend(world: World, settings: S3Settings): Promise<Backend> {
  const record: BackendRecord = new Map()
  const hookOf = (kind: string, passes?: number): FinishHook =>
    world.hooks.create(world.randomFor(`${kind} hook`), { kind, proxy: () => s3.backend, record, passes })
  // Few files are multipart, so more of their hooks must fail for each fault to come up.
  const [small, multipart] = [hookOf('S3 small'), hookOf('S3 multipart', 10)]
  const s3: S3Stack = await startS3Stack(settings, {
    ...LINK,
    onComplete: ({ key, size }) => (size > PART ? multipart : small)(key, () => s3.sha256(key)),
  })
  const completions = await breakCompletions(s3, settings.endpoint, world)

  const errors = [TO_BROWSER, JSON_TO_BROWSER]
  const nextOnComplete = deckOf(world.randomFor('complete errors'), errors, 14)
  const nextOnOthers = deckOf(world.randomFor('handler errors'), errors, 78)
  breakProxy(world, s3.backend, {
    server: 'handler',
    guard: signOutAtComplete(world),
    own(exchange) {
      const error = exchange.url.endsWith('/complete') ? nextOnComplete() : nextOnOthers()
      return error && answerWith(error, nameOf(exchange), world.ledger)
    },
  })
  const backdated: Exchange[] = []
  breakProxy(world, s3.storage, { server: 'bucket', own: breakBucket(s3, world, backdated) })

  return {
    url: s3.backend.url,
    proxies: [s3.backend, s3.storage],
    record,
    idOf: ({ key }) => key,
    hashOf: s3.sha256,
    // Also those that `onComplete` has never recorded.
    async copies() {
      const { Contents = [] } = await s3.client.listObjectsV2({ Bucket: s3.bucket })
      const requestsFor = (key: string): Exchange[] => s3.storage.exchanges.filter(({ url }) => url.includes(key))
      return Contents.map(({ Key }) => ({ name: nameIn(Key!), requests: requestsFor(Key!) }))
    },
    unfinished: async () => (await s3.unfinished()).map(({ UploadId }) => UploadId),
    async close() {
      // Only a refusal counts, since the stand-in checks no signature.
      for (const { status } of backdated) if (status === 400 || status === 403) world.ledger.tally(SIGNATURE_EXPIRED)
      await completions.close()
      await s3.close()
    },
  }
}
