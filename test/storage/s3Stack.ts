import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { Readable } from 'node:stream'
import { S3 } from '@aws-sdk/client-s3'
import { signingHandler } from '../../examples/s3-backend/handler'
import { createSigner, type Signer, type SignerOptions } from '../../examples/s3-backend/signer'
import { fromRoot } from '../../scripts/project'
import { serve, withCors } from '../support/serve'
import type { S3Settings } from './ceph'
import { hashOf } from './content'
import { startProxy, type Proxy, type ProxyOptions } from './proxy'

export interface S3Stack {
  client: S3
  bucket: string
  /** In front of the example backend. Give its `url` to `s3Callbacks`. */
  backend: Proxy
  /** In front of S3. Every signed URL points here. */
  storage: Proxy
  sha256: (key: string) => Promise<string>
  /** The multipart uploads that were neither completed nor aborted. */
  unfinished: () => Promise<{ Bucket: string; Key: string; UploadId: string }[]>
  close: () => Promise<void>
}

const exampleRules = (name: string) => JSON.parse(readFileSync(fromRoot(`examples/s3-backend/${name}.json`), 'utf8'))

function throughProxy(signer: Signer, endpoint: string, proxyUrl: string): Signer {
  const redirected = Object.entries(signer).map(([name, operation]) => [
    name,
    async (input: never, user: string) => {
      const reply = await operation(input, user)
      return 'url' in reply ? { ...reply, url: reply.url.replace(new URL(endpoint).origin, proxyUrl) } : reply
    },
  ])
  return Object.fromEntries(redirected)
}

/** A new bucket under the example's rules, and the example backend, each behind a proxy. `close` deletes the bucket. */
export async function startS3Stack(
  settings: S3Settings,
  { bytesPerSecond, keepAlive, ...signing }: ProxyOptions & Partial<Pick<SignerOptions, 'expiresIn' | 'maxBytes'>> = {},
): Promise<S3Stack> {
  const s3 = { ...settings, forcePathStyle: true, defaultsMode: 'legacy' as const }
  const client = new S3({ ...s3, responseChecksumValidation: 'WHEN_REQUIRED' })
  const Bucket = `machine-dropzone-test-${randomUUID()}`
  const CORSConfiguration = exampleRules('cors')
  CORSConfiguration.CORSRules[0].AllowedOrigins = ['http://127.0.0.1:*']
  await client.createBucket({ Bucket })
  await client.putBucketCors({ Bucket, CORSConfiguration })
  await client.putBucketLifecycleConfiguration({ Bucket, LifecycleConfiguration: exampleRules('lifecycle') })

  const storage = await startProxy(settings.endpoint, { bytesPerSecond, keepAlive })
  const signer = createSigner({ s3, bucket: Bucket, maxBytes: 2 ** 40, ...signing })
  const userOf = ({ headers }: { headers: Record<string, unknown> }): string => String(headers['x-user'] ?? 'tester')
  const server = await serve(withCors(signingHandler(throughProxy(signer, settings.endpoint, storage.url), userOf)))
  const backend = await startProxy(server.url, { keepAlive })

  const unfinished: S3Stack['unfinished'] = async () => {
    const { Uploads = [] } = await client.listMultipartUploads({ Bucket })
    return Uploads.map(({ Key, UploadId }) => ({ Bucket, Key: Key!, UploadId: UploadId! }))
  }

  return {
    client,
    bucket: Bucket,
    backend,
    storage,
    unfinished,
    sha256: async (Key) => hashOf((await client.getObject({ Bucket, Key })).Body as Readable),
    async close() {
      await Promise.all([backend.close(), storage.close(), server.close()])
      for (const upload of await unfinished()) await client.abortMultipartUpload(upload)
      for (let more = true; more;) {
        const { Contents = [], IsTruncated = false } = await client.listObjectsV2({ Bucket })
        for (const { Key } of Contents) await client.deleteObject({ Bucket, Key })
        more = IsTruncated
      }
      await client.deleteBucket({ Bucket })
      client.destroy()
    },
  }
}
