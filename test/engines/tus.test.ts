import { expect, test } from 'vitest'
import { MIB } from '../storage/content'
import { noiseFile } from '../storage/fixtures'
import { startTusStack } from '../storage/tusStack'
import { closeAfterTest } from '../support/fixtures'
import { shareZonePage } from './support/zones'

const openZone = shareZonePage()

async function setUp({
  props = {},
  options = {},
  hooks = {},
  size = 3 * MIB,
  name = undefined,
  before = undefined,
} = {}) {
  const tus = closeAfterTest(await startTusStack({ keepAlive: false }, hooks))
  const zone = await openZone({ transport: 'tus', url: tus.endpoint, props, options }, { before })
  const file = noiseFile(size, name)
  const { proxy } = tus
  return {
    ...zone,
    tus,
    proxy,
    start: () => zone.pick(file.path),
    methods: () => proxy.exchanges.map(({ method }) => method),
    /** Starts the upload, and waits until its first PATCH hangs with part of the file on the server. */
    async startAndHang() {
      proxy.once(/^PATCH/, { stallAfter: MIB })
      await zone.pick(file.path)
      await expect.poll(() => proxy.matching(/^PATCH/)[0]?.state).toBe('stalled')
      await expect.poll(async () => (await tus.store.getUpload(tus.ids()[0])).offset).toBeGreaterThan(0)
    },
    async arrives() {
      const { response } = await zone.until({ status: 'done' })
      expect(await tus.sha256(response.url)).toBe(file.sha256)
      expect(zone.problems).toEqual([])
      return response
    },
  }
}

test('sends chunks with metadata, a fresh token on each request and no X-Requested-With', async () => {
  const options = { chunkSize: MIB, metadata: { album: 'été', note: '' } }
  const { tus, proxy, start, arrives, methods } = await setUp({ options, name: '写真 "1".txt' })
  await start()
  await arrives()

  expect(methods()).toEqual(['POST', 'PATCH', 'PATCH', 'PATCH'])
  expect(proxy.exchanges.map(({ headers }) => headers.authorization)).toEqual([1, 2, 3, 4].map((n) => `Bearer ${n}`))
  expect(proxy.exchanges.filter(({ headers }) => 'x-requested-with' in headers)).toEqual([])
  const { metadata } = await tus.store.getUpload(tus.ids()[0])
  expect(metadata).toMatchObject({ filename: '写真 "1".txt', filetype: 'text/plain', album: 'été' })
})

test('sends an empty file, and passes on the last reply', async () => {
  const hooks = { onUploadFinish: async () => ({ body: '{"id":7}' }) }
  const { start, arrives } = await setUp({ size: 0, hooks })
  await start()
  expect((await arrives()).reply).toEqual({ id: 7 })
})

test("continues from the server's offset after a pause", async () => {
  // A smaller file could fit in the sockets' buffers, and one that is all sent cannot be paused.
  const size = 40 * MIB
  const { proxy, startAndHang, command, until, arrives, methods } = await setUp({ size })
  await startAndHang()
  await command('pause')
  await until({ status: 'uploading', phase: 'paused' })
  await command('resume')
  await arrives()

  expect(methods()).toEqual(['POST', 'PATCH', 'HEAD', 'PATCH'])
  const offset = Number(proxy.exchanges[2].replyHeaders['upload-offset'])
  expect(offset).toBeGreaterThan(0)
  expect(proxy.exchanges[3].bytes).toBe(size - offset)
})

test('waits while the network is away, uses up no retry, and goes on from the offset', async () => {
  const { page, proxy, startAndHang, until, arrives, methods } = await setUp({
    size: 40 * MIB,
    props: { maxRetries: 0 },
  })
  // Only Chromium's driver can take the network away, so the page is told as a browser would tell it.
  const setOnline = (isOnline) =>
    page.evaluate((value) => {
      Object.defineProperty(navigator, 'onLine', { value, configurable: true })
      dispatchEvent(new Event(value ? 'online' : 'offline'))
    }, isOnline)
  await startAndHang()
  await setOnline(false)
  proxy.exchanges[1].cut()
  await until({ status: 'uploading', phase: 'offline' })
  await setOnline(true)
  await arrives()
  expect(methods()).toEqual(['POST', 'PATCH', 'HEAD', 'PATCH'])
  expect(Number(proxy.exchanges[3].headers['upload-offset'])).toBeGreaterThan(0)
})

test('continues after a stall', async () => {
  const { proxy, start, arrives } = await setUp({ size: 40 * MIB, props: { stallTimeout: 1000 } })
  proxy.once(/^PATCH/, { stallAfter: MIB })
  await start()
  await arrives()
  expect(Number(proxy.matching(/^PATCH/).at(-1).headers['upload-offset'])).toBeGreaterThan(0)
})

test('sends nothing again when only the last reply was lost', async () => {
  const { proxy, start, arrives, methods } = await setUp()
  proxy.once(/^PATCH/, { reply: 'lose' })
  await start()
  await arrives()
  expect(methods()).toEqual(['POST', 'PATCH', 'HEAD', 'PATCH'])
  expect(proxy.exchanges[3].bytes).toBe(0)
})

test.each([401, 403, 500])('keeps the upload when the resuming HEAD gets %i', async (status) => {
  const { proxy, start, command, until, arrives, methods } = await setUp({ props: { maxRetries: 1 } })
  proxy.once(/^PATCH/, { cutAfter: MIB })
  proxy.once(/^HEAD/, { answer: { status } })
  await start()
  await until({ status: 'error_upload', error: { status } })
  await command('restart')
  await arrives()
  expect(methods()).toEqual(['POST', 'PATCH', 'HEAD', 'HEAD', 'PATCH'])
})

test.each([404, 410])('starts afresh when the resuming HEAD gets %i', async (status) => {
  const { proxy, start, arrives, methods } = await setUp()
  proxy.once(/^PATCH/, { answer: { status } })
  proxy.once(/^HEAD/, { answer: { status } })
  await start()
  await arrives()
  expect(methods()).toEqual(['POST', 'PATCH', 'HEAD', 'POST', 'PATCH'])
})

test('starts afresh when the upload on the server has another length', async () => {
  const { proxy, start, arrives, methods } = await setUp()
  proxy.once(/^PATCH/, { cutAfter: MIB })
  proxy.once(/^HEAD/, { answer: { status: 200, headers: { 'Upload-Offset': '5', 'Upload-Length': '5' } } })
  await start()
  await arrives()
  expect(methods()).toEqual(['POST', 'PATCH', 'HEAD', 'POST', 'PATCH'])
})

test.each([{ status: 409 }, { status: 423 }, { status: 204, headers: { 'Upload-Offset': '0' } }])(
  'asks for the offset again after a PATCH gets %j',
  async (answer) => {
    const { proxy, start, arrives, methods } = await setUp()
    proxy.once(/^PATCH/, { answer })
    await start()
    await arrives()
    expect(methods()).toEqual(['POST', 'PATCH', 'HEAD', 'PATCH'])
  },
)

test('makes no request when aborted in the tick of its start', async () => {
  const { page, tus, start, arrives, methods } = await setUp()
  const outcomes = await page.evaluate((endpoint) => {
    const attempt = (checkpoint) => {
      const controller = new AbortController()
      const context = { signal: controller.signal, checkpoint, onProgress() {}, saveCheckpoint() {} }
      const result = window.tusAdapter({ endpoint })(new File(['a'], 'a.txt'), context)
      controller.abort()
      return result.catch(() => 'rejected')
    }
    return Promise.all([attempt(undefined), attempt({ url: `${endpoint}/earlier` })])
  }, tus.endpoint)
  expect(outcomes).toEqual(['rejected', 'rejected'])
  await start()
  await arrives()
  expect(methods()).toEqual(['POST', 'PATCH'])
})

test("leaves retries to the statechart: the client's own are off", async () => {
  const { proxy, start, until, methods } = await setUp({ props: { maxRetries: 0 } })
  proxy.once(/^PATCH/, { answer: { status: 500 } })
  await start()
  await until({ status: 'error_upload', error: { status: 500 } })
  expect(methods()).toEqual(['POST', 'PATCH'])
})

test.each(['cancel', 'remove'])('%s before success deletes the upload', async (name) => {
  const { tus, startAndHang, command } = await setUp()
  await startAndHang()
  await command(name)
  await expect.poll(tus.ids).toEqual([])
})

test('a cancel during creation deletes the upload once its URL is known', async () => {
  const { tus, proxy, start, command, methods } = await setUp()
  proxy.once(/^POST/, { reply: 'hold' })
  await start()
  await expect.poll(() => proxy.exchanges[0]?.state).toBe('held')
  await command('cancel')
  proxy.exchanges[0].release()
  await expect.poll(tus.ids).toEqual([])
  expect(methods()).toEqual(['POST', 'DELETE'])
})

test('a DELETE that is refused is caught, and a restart works', async () => {
  const { proxy, startAndHang, command, arrives } = await setUp()
  proxy.once(/^DELETE/, { answer: { status: 403 } })
  await startAndHang()
  await command('cancel')
  await expect.poll(() => proxy.matching(/^DELETE/)[0]?.state).toBe('answered')
  await command('restart')
  await arrives()
})

test('removal after success deletes nothing', async () => {
  const { tus, start, command, arrives, methods } = await setUp()
  await start()
  await arrives()
  await command('remove')
  await start()
  await arrives()
  expect(methods()).toEqual(['POST', 'PATCH', 'POST', 'PATCH'])
  expect(tus.ids()).toHaveLength(2)
})

test('unmounting stops the upload and deletes nothing', async () => {
  const { page, proxy, startAndHang, methods } = await setUp({ size: 40 * MIB })
  await startAndHang()
  await page.evaluate('unmount()')
  // Reading on finds the connection closed before the body's end.
  proxy.exchanges[1].release()
  await expect.poll(() => proxy.exchanges[1].state).toBe('closed')
  await page.evaluate((url) => fetch(url, { mode: 'no-cors' }), proxy.url)
  expect(methods()).toEqual(['POST', 'PATCH', 'GET'])
})

test.each([
  ['Location', /^POST/],
  ['Upload-Offset', /^PATCH/],
])('names %s when CORS hides it, and does not retry', async (header, request) => {
  const { proxy, start, until } = await setUp()
  proxy.once(request, { hideHeader: header })
  await start()
  const { error } = await until({ error: { code: 'misconfigured' } })
  expect(error.message).toMatch(new RegExp(`${header} header.*Access-Control-Expose-Headers`))
  expect(proxy.exchanges.at(-1)).toBe(proxy.matching(request)[0])
})

test.each(['QuotaExceededError', 'SecurityError'])('goes on when storage throws %s', async (errorName) => {
  const before = `Storage.prototype.setItem = IDBFactory.prototype.open = () => {
    throw new DOMException('No storage', '${errorName}')
  }`
  const { proxy, start, arrives } = await setUp({ before, props: { persist: 'videos' } })
  proxy.once(/^PATCH/, { cutAfter: MIB })
  await start()
  await arrives()
  expect(proxy.matching(/^POST/)).toHaveLength(1)
})
