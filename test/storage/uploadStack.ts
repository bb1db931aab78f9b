import { readdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import { createUploadHandler, toNodeHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { s3Storage } from 'machine-dropzone/handler/s3'
import { inject } from 'vitest'
import { closeAfterTest } from '../support/fixtures'
import { serve, withCors } from '../support/serve'
import { createTempFolder } from '../support/tempFolder'
import { hashOf } from './content'
import { shareS3 } from './fixtures'
import { startProxy } from './proxy'

/** Under `npm run test:s3` the real server, and else the disk and the stand-in for S3. */
export const STORAGES = inject('realS3') ? (['s3'] as const) : (['disk', 's3'] as const)

export function filesUnder(root: string): string[] {
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .sort()
}

function onDisk() {
  const { root } = closeAfterTest(createTempFolder())
  const directory = join(root, 'uploads')
  return { directory, storage: diskStorage({ directory }), contents: async () => filesUnder(root) }
}

async function inBucket(s3) {
  const { client, bucket } = s3
  // SeaweedFS makes a bucket's volume at its first write, and fails some of the writes that arrive meanwhile.
  await client.putObject({ Bucket: bucket, Key: 'first', Body: 'first' })
  await client.deleteObject({ Bucket: bucket, Key: 'first' })
  return {
    s3,
    storage: s3Storage({ client, bucket }),
    async contents() {
      const { Contents = [] } = await client.listObjectsV2({ Bucket: bucket })
      const unfinished = (await s3.unfinished()).map(({ Key }) => `parts of ${Key}`)
      return [...Contents.map(({ Key }) => Key), ...unfinished].sort()
    },
  }
}

/** Signed URLs then lead through the bucket's proxy. */
const throughProxy = (handler, s3) => async (request) => {
  const reply = await handler(request)
  if (!s3 || !request.url.endsWith('/sign')) return reply
  return new Response((await reply.text()).replace(/"url":"https?:\/\/[^/]+/, `"url":"${s3.storage.url}`), reply)
}

/**
 * The result starts `createUploadHandler` on an empty storage, behind a proxy. Unless `authorize` is given, the user is
 * the X-User header, or "tester".
 */
export function shareUploadStack() {
  const makeBucket = shareS3()
  return async (kind: 'disk' | 's3', options = {}) => {
    const place = kind === 'disk' ? onDisk() : await inBucket(await makeBucket())
    const completed = []
    /** Another instance on the same storage. */
    const instance = (changes = {}) =>
      createUploadHandler({
        storage: place.storage,
        maxBytes: 2 ** 40,
        authorize: ({ headers }) => headers.get('x-user') ?? 'tester',
        onComplete: (upload) => void completed.push(upload),
        ...options,
        ...changes,
      })
    const uploads = instance()
    const server = closeAfterTest(await serve(withCors(toNodeHandler(throughProxy(uploads, place.s3)))))
    const proxy = closeAfterTest(await startProxy(server.url, { keepAlive: false }))
    return {
      ...place,
      uploads,
      instance,
      /** What the default `onComplete` got. */
      completed,
      proxy,
      /** The proxy that the parts pass. */
      partsProxy: place.s3?.storage ?? proxy,
      endpoint: `${proxy.url}/api/upload`,
      /** The last segment of each request's path. */
      calls: () => proxy.exchanges.map(({ url }) => url.split('?')[0].split('/').at(-1)),
      sha256: async (id) => hashOf((await uploads.get(id)).stream()),
    }
  }
}

/** All that a storage holds for these finished uploads, as `contents` lists it. */
export const contentsFor = (...ids: string[]): string[] =>
  ids.flatMap((id) => [`uploads/${id}`, `uploads/.machine-dropzone/records/${id}.json`]).sort()
