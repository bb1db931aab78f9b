import { FileStore } from '@tus/file-store'
import { Server } from '@tus/server'
import { expect, test } from 'vitest'
import { noiseFile, shareS3, shareZonePage } from '../storage/fixtures'
import { PART } from '../storage/s3Fixture'
import { startDistantServer, type Distance } from '../support/distantServer'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'

const openZone = shareZonePage()
const makeBucket = shareS3()

const AT_WORK = ['preparing', 'getting_upload_params', 'uploading', 'headers_received']

const smallFiles = (count: number) => {
  const names = Array.from({ length: count }, (_, index) => `${index}.bin`)
  const folder = closeAfterTest(createTempFolder(Object.fromEntries(names.map((name) => [name, name.repeat(100)]))))
  return names.map((name) => folder.path(name))
}
const mostAtOnce = (requests: { among: number }[]) => Math.max(...requests.map(({ among }) => among))

/** Runs in the page, since a server cannot see the requests that wait in the browser. */
function countOpenRequests() {
  const { send } = XMLHttpRequest.prototype
  const requests: XMLHttpRequest[] = []
  XMLHttpRequest.prototype.send = function (body) {
    requests.push(this)
    const open = requests.filter(({ readyState }) => readyState !== XMLHttpRequest.DONE).length
    Reflect.set(window, 'mostOpen', Math.max(Reflect.get(window, 'mostOpen') ?? 0, open))
    send.call(this, body)
  }
}

/** Uploads with `concurrency="auto"`, and gives the rows once all have ended. */
async function upload(zone, paths: string[]) {
  const { page, pick, rows, problems } = await openZone(
    { ...zone, props: { concurrency: 'auto', ...zone.props } },
    { mode: 'production', context: { ignoreHTTPSErrors: true } },
  )
  await page.evaluate(countOpenRequests)
  await pick(paths)
  const countEnded = async () => (await rows()).filter(({ status }) => !AT_WORK.includes(status)).length
  await expect.poll(countEnded, { timeout: 45_000, interval: 500 }).toBe(paths.length)
  expect(problems).toEqual([])
  const ended = await rows()
  const mostOpen = await page.evaluate('mostOpen')
  return { ended, errors: ended.filter(({ status }) => status !== 'done').map(({ error }) => error), mostOpen }
}

async function post(distance: Distance, count: number, props = {}) {
  const { url, requests } = closeAfterTest(await startDistantServer(distance))
  const result = await upload({ transport: 'post', url, props }, smallFiles(count))
  expect([...new Set(requests.map(({ protocol }) => protocol))]).toEqual([distance.protocol])
  return { ...result, requests }
}

test('over HTTP/2, the server sees many more than 6 at once', async () => {
  const { errors, requests } = await post({ protocol: '2.0', delay: 400 }, 80)
  expect([errors, requests.length]).toEqual([[], 80])
  expect(mostAtOnce(requests)).toBeGreaterThan(12)
})

test('after 429s it sees fewer, and retries get every file through', async () => {
  const { errors, requests } = await post({ protocol: '2.0', delay: 400, capacity: 12 }, 90, {
    maxRetries: 3,
    retryDelay: 500,
  })
  expect(errors).toEqual([])
  expect(requests.some(({ status }) => status === 429)).toBe(true)
  expect(mostAtOnce(requests.slice(-30))).toBeLessThanOrEqual(12)
})

test.each([
  ['HTTP/1.1', { protocol: '1.1', delay: 400 }],
  ['HTTP/2 with 6 streams', { protocol: '2.0', delay: 400, maxStreams: 6 }],
] as const)('over %s, no request fails on timeouts that the whole queue would pass', async (_, distance) => {
  const { errors, requests } = await post(distance, 60, { timeout: 2500, stallTimeout: 2500 })
  expect([errors, requests.length]).toEqual([[], 60])
})

test('where the browser says that the server speaks HTTP/1.1, it makes no more than 6 requests at once', async () => {
  const { errors, mostOpen } = await post({ protocol: '1.1', delay: 200, showsTiming: true }, 40)
  expect([errors, mostOpen]).toEqual([[], 6])
})

test('tus over HTTP/2 sends more than 6 files at once', async () => {
  const store = new FileStore({ directory: closeAfterTest(createTempFolder()).root })
  const tus = new Server({ path: '/files', datastore: store, relativeLocation: true })
  const { url, requests } = closeAfterTest(
    await startDistantServer({
      protocol: '2.0',
      delay: 300,
      handler: (request, response) => tus.handle(request, response),
    }),
  )
  const { ended, errors } = await upload({ transport: 'tus', url: `${url}/files` }, smallFiles(40))
  expect(errors).toEqual([])
  expect(mostAtOnce(requests)).toBeGreaterThan(6)
  for (const { name, response } of ended) {
    expect((await store.getUpload(response!.url!.split('/').pop()!)).offset).toBe(name.length * 100)
  }
})

test('S3 gets small files and then one in parts, each with one attempt', async () => {
  const { backend, sha256, unfinished } = await makeBucket()
  const large = noiseFile(3 * PART)
  const zone = {
    transport: 's3',
    url: backend.url,
    options: { partSize: PART, multipartThreshold: PART },
    props: { maxRetries: 0 },
  }
  const { ended, errors } = await upload(zone, [...smallFiles(40), large.path])
  expect([errors, await unfinished()]).toEqual([[], []])
  expect(await sha256(ended.at(-1)!.response!.key!)).toBe(large.sha256)
})
