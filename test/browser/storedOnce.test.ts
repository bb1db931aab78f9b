// The page goes just as a file arrives, while its storage is busy.
import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { expect, test, vi } from 'vitest'
import { MIB } from '../storage/content'
import { noiseFile, shareS3, shareZonePage } from '../storage/fixtures'
import type { Proxy } from '../storage/proxy'
import type { S3Stack } from '../storage/s3Stack'
import { startTusStack } from '../storage/tusStack'
import { closeAfterTest } from '../support/fixtures'

const openZone = shareZonePage()
const makeBucket = shareS3()
const props = { persist: 'scans' }

async function keysIn({ client, bucket }: S3Stack) {
  return (await client.listObjectsV2({ Bucket: bucket })).Contents!.map(({ Key }) => Key)
}

/** Later writes wait behind this transaction, as they do behind the copy of a large file. */
function keepStorageBusy(page: Page): Promise<void> {
  return page.evaluate(`new Promise((resolve) => {
    indexedDB.open('machine-dropzone:scans').onsuccess = ({ target: { result: database } }) => {
      const store = database.transaction('uploads', 'readwrite').objectStore('uploads')
      const end = Date.now() + 700
      const goOn = () => Date.now() < end && (store.get('nothing').onsuccess = goOn)
      goOn()
      database.close()
      resolve()
    }
  })`)
}

/** Reloads once the server has dealt with the request whose reply is held, and picks the file again. */
async function leaveAndReturn(zone: Awaited<ReturnType<typeof openZone>>, proxy: Proxy, path: string) {
  await zone.pick(path)
  await expect.poll(() => proxy.exchanges.some(({ state }) => state === 'held'), { interval: 5 }).toBe(true)
  await zone.page.reload()
  await zone.until({ phase: 'needs_file' })
  await zone.pick(path)
  return (await zone.until({ status: 'done' })).response!
}

test('tus makes one upload', async () => {
  const tus = closeAfterTest(await startTusStack({ keepAlive: false }))
  const zone = await openZone({ transport: 'tus', url: tus.endpoint, props })
  const file = noiseFile(3000)
  tus.proxy.once(/^POST/, { before: () => keepStorageBusy(zone.page) })
  tus.proxy.once(/^PATCH/, { reply: 'hold' })
  const { url } = await leaveAndReturn(zone, tus.proxy, file.path)
  expect(tus.proxy.matching(/^POST/)).toHaveLength(1)
  expect(await tus.sha256(url!)).toBe(file.sha256)
})

test.each([
  ['in one PUT', 3000, vi.fn()],
  ['in one PUT, with no onComplete', 3000, undefined],
  ['in parts', 5 * MIB + 1, vi.fn()],
])('S3 gets one object of a file that is sent %s', async (_, size, onComplete) => {
  const s3 = await makeBucket({ onComplete })
  const options = { partSize: 5 * MIB, multipartThreshold: 5 * MIB }
  const zone = await openZone({ transport: 's3', url: s3.backend.url, options, props })
  const file = noiseFile(size)
  const isWhole = size < 5 * MIB
  const before = () => keepStorageBusy(zone.page)
  s3.backend.once(/signPut/, { before })
  s3.storage.once(/partNumber=2/, { before })
  const last = isWhole ? s3.storage : s3.backend
  last.once(isWhole ? /^PUT/ : /complete/, { reply: 'hold' })
  const { key } = await leaveAndReturn(zone, last, file.path)
  expect(await keysIn(s3)).toEqual([key])
  expect(await s3.sha256(key!)).toBe(file.sha256)
})

test.each([
  ['arrived', { reply: 'lose' }, 1],
  ['did not arrive', { cutAfter: 0 }, 2],
] as const)('S3 gets one object after a broken PUT that %s', async (_, fault, puts) => {
  const s3 = await makeBucket()
  const zone = await openZone({ transport: 's3', url: s3.backend.url })
  const file = noiseFile(3000)
  s3.storage.once(/^PUT/, fault)
  await zone.pick(file.path)
  const { response } = await zone.until({ status: 'done' })
  expect(await keysIn(s3)).toEqual([response!.key])
  expect(await s3.sha256(response!.key!)).toBe(file.sha256)
  expect(s3.storage.exchanges).toHaveLength(puts)
})

test('S3 gets one object when the browser silently repeats a PUT that arrived, and meets a busy bucket', async () => {
  const s3 = await makeBucket()
  const zone = await openZone({ transport: 's3', url: s3.backend.url })
  const file = noiseFile(3000)
  function storeFirstTry() {
    const path = s3.storage.exchanges[0].url.split('?')[0]
    const Key = decodeURIComponent(path.slice(`/${s3.bucket}/`.length))
    return s3.client.putObject({ Bucket: s3.bucket, Key, Body: readFileSync(file.path) })
  }
  s3.storage.once(/^PUT/, { answer: { status: 503 } })
  // The proxy cannot make a browser repeat a request, so the object is put there before anyone can look.
  s3.backend.once(/complete/, { before: storeFirstTry })
  await zone.pick(file.path)
  const { response } = await zone.until({ status: 'done' })
  expect([await keysIn(s3), s3.storage.exchanges.length]).toEqual([[response!.key], 1])
  expect(await s3.sha256(response!.key!)).toBe(file.sha256)
})
