import { afterEach, describe, expect, test, vi } from 'vitest'
import { DAY, earlierBy, clientOf, muteLog, PNG } from '../handler/client'
import { MIB } from '../storage/content'
import { noiseFile, shareZonePage } from '../storage/fixtures'
import { contentsFor, shareUploadStack } from '../storage/uploadStack'
import { shareBrowser } from '../support/fixtures'
import { commandLab, text } from './component/commandLab'

const openZone = shareZonePage()
const { open } = shareBrowser()
const startStack = shareUploadStack()
afterEach(() => vi.restoreAllMocks())

const smallFiles = (count, size = 100) => Array.from({ length: count }, (_, index) => noiseFile(size, `${index}.bin`))
const pathsOf = (files) => files.map(({ path }) => path)

async function setUp({ handler = {}, storage = 'disk', prepare = undefined, ...zoneOptions } = {}) {
  const stack = await startStack(storage, handler)
  const zone = await openZone({ transport: 'endpoint', url: stack.endpoint, ...zoneOptions }, { prepare })
  const statuses = async () => (await zone.rows()).map(({ status }) => status)
  const reach = (...expected) => expect.poll(statuses, { timeout: 60_000 }).toEqual(expected)
  async function upload(files) {
    await zone.pick(pathsOf(files))
    await reach(...files.map(() => 'done'))
    const responses = (await zone.rows()).map(({ response }) => response)
    expect(await Promise.all(responses.map(({ id }) => stack.sha256(id)))).toEqual(files.map(({ sha256 }) => sha256))
    expect(await stack.contents()).toEqual(contentsFor(...responses.map(({ id }) => id)))
    expect(zone.problems).toEqual([])
    return responses
  }
  return { ...stack, ...zone, reach, upload }
}

/** An `onComplete` that waits for `release`, for the files whose names match. */
function holding(pattern) {
  let release
  const released = new Promise((resolve) => (release = resolve))
  return { release, onComplete: ({ name }) => (pattern.test(name) ? released : undefined) }
}

describe('small files', () => {
  test.each([{}, { concurrency: 1 }, { concurrency: 'auto' }, { persist: 'key' }])(
    'share requests, with %j',
    async (props) => {
      const { upload, calls } = await setUp({ props })
      await upload(smallFiles(96))
      expect(calls().length).toBeLessThanOrEqual(props.persist ? 24 : 8)
    },
  )

  test('take a slot for each request, and the rest wait in the queue', async () => {
    const { pick, rows, proxy, reach } = await setUp({ props: { concurrency: 2 } })
    proxy.decide = () => ({ reply: 'hold' })
    await pick(pathsOf(smallFiles(100)))
    await expect.poll(() => proxy.exchanges.map(({ state }) => state)).toEqual(['held', 'held'])
    expect((await rows()).filter(({ phase }) => phase === 'queued')).toHaveLength(100 - 2 * 32)
    proxy.decide = () => undefined
    for (const { release } of proxy.exchanges) release()
    await reach(...Array(100).fill('done'))
  })

  test('that are refused, damaged or slow do not fail the others', async () => {
    const { release, onComplete } = holding(/^1/)
    const beforeUpload = ({ name }) =>
      name === '0.bin' ? new Response('Your space is used up', { status: 403 }) : undefined
    const { pick, reach, proxy, page } = await setUp({ handler: { beforeUpload, onComplete } })
    proxy.once(/files/, { flipAt: 25_000 })
    await pick(pathsOf(smallFiles(4, 10_000)))
    await reach('error_upload', 'uploading', 'done', 'done')
    await page.getByText('Your space is used up').first().waitFor()
    release()
    await reach('error_upload', 'done', 'done', 'done')
    expect(proxy.exchanges.map(({ bytes }) => Math.floor(bytes / 10_000))).toEqual([4, 1])
  })

  test.each(['cancel', 'pause'])('go on without one that gets a %s before its bytes have left', async (name) => {
    const { page, pick, reach, command, completed, rows, proxy } = await setUp()
    const network = await page.context().newCDPSession(page)
    const limitTo = (uploadThroughput) =>
      network.send('Network.emulateNetworkConditions', {
        offline: false,
        latency: 0,
        downloadThroughput: -1,
        uploadThroughput,
      })
    await network.send('Network.enable')
    await limitTo(20_000)
    await pick(pathsOf(smallFiles(3, 290_000)))
    await expect.poll(async () => (await rows())[2]?.percent).toBeGreaterThan(0)
    await command(name, '1.bin')
    await expect.poll(() => proxy.matching(/files/).length).toBe(2)
    await limitTo(-1)
    await reach('done', name === 'cancel' ? 'aborted' : 'uploading', 'done')
    expect(completed.map((upload) => upload.name).sort()).toEqual(['0.bin', '2.bin'])
    await command(name === 'cancel' ? 'restart' : 'resume', '1.bin')
    await reach('done', 'done', 'done')
    expect(completed).toHaveLength(3)
  })

  test('keep their request when the one that holds its slot is cancelled after the last byte', async () => {
    const { pick, reach, command, proxy, rows } = await setUp({ props: { concurrency: 1 } })
    proxy.once(/files/, { reply: 'hold' })
    await pick(pathsOf(smallFiles(33)))
    await expect.poll(async () => [proxy.exchanges[0]?.state, (await rows())[31]?.percent]).toEqual(['held', 99.9])
    await command('cancel', '31.bin')
    await expect.poll(() => proxy.matching(/discard/)[0]?.state).toBe('answered')
    expect((await rows())[32].phase).toBe('queued')
    proxy.exchanges[0].release()
    await reach(...Array(31).fill('done'), 'aborted', 'done')
    expect(proxy.matching(/files/)).toHaveLength(2)
  })

  test('are sent again when the reply never comes', async () => {
    const { upload, proxy, completed } = await setUp({ props: { stallTimeout: 2000 } })
    proxy.once(/files/, { reply: 'hold' })
    await upload(smallFiles(3))
    expect(completed).toHaveLength(3)
  })
})

describe("a proxy's limit", () => {
  const over =
    (limit, fault) =>
    ({ headers }) =>
      Number(headers['content-length']) > limit && fault

  test.each([1_000_000, 100_000])('of %i bytes shrinks parts and batches, and costs no retry', async (limit) => {
    const { upload, proxy } = await setUp({ props: { maxRetries: 0 } })
    proxy.decide = over(limit, { answer: { status: 413, body: '<html>nginx</html>' } })
    await upload([noiseFile(9 * MIB), ...smallFiles(12, 60_000), noiseFile(400_000, 'medium.bin')])
    expect(proxy.exchanges.filter(({ status }) => status === 413).length).toBeLessThan(20)
  })

  test('that only cuts the connection shrinks them too', async () => {
    const { upload, proxy } = await setUp()
    proxy.decide = over(1_000_000, { cutAfter: 0 })
    await upload([noiseFile(9 * MIB)])
  })

  test('is not suspected when a small request is lost', async () => {
    const { pick, reach, proxy } = await setUp()
    proxy.once(/files/, { reply: 'lose' })
    await pick(noiseFile(1000, 'small.bin').path)
    await reach('done')
    await pick(noiseFile(2 * MIB).path)
    await reach('done', 'done')
    expect(proxy.matching(/part/)).toHaveLength(1)
  })

  test('that nothing fits is a failure', async () => {
    const { pick, until, proxy } = await setUp()
    proxy.decide = over(10_000, { answer: { status: 413 } })
    await pick(noiseFile(100_000).path)
    expect((await until({ status: 'error_upload' })).error.status).toBe(413)
  })
})

describe('where no checksum can be made, files arrive and are not `verified`', () => {
  test('with no WebCrypto, as without HTTPS', async () => {
    const prepare = (page) => page.addInitScript(() => delete Crypto.prototype.subtle)
    const { upload, proxy } = await setUp({ prepare })
    const responses = await upload([...smallFiles(40), noiseFile(MIB)])
    expect(responses.filter(({ verified }) => verified)).toEqual([])
    expect(proxy.matching(/files/).length).toBeLessThanOrEqual(8)
  })

  test('under a policy that forbids WebAssembly, for parts that go to a bucket', async () => {
    const { upload, page } = await setUp({ storage: 's3' })
    await page.evaluate(() => {
      const policy = { httpEquiv: 'Content-Security-Policy', content: "script-src 'self'" }
      document.head.append(Object.assign(document.createElement('meta'), policy))
    })
    expect((await upload([noiseFile(100, 'a.bin'), noiseFile(MIB)])).map(({ verified }) => verified)).toEqual([
      true,
      false,
    ])
  })
})

describe('a file is never done', () => {
  test.each([
    ['a web page', { status: 200, body: '<!doctype html>' }, 'Is `endpoint` right?'],
    ['other JSON', { status: 200, body: '{"id":"1"}' }, 'Is `endpoint` right?'],
    [
      'an answer with no id',
      { status: 200, body: '{"index":0,"status":200,"body":{}}\n' },
      'does not say that the file is stored',
    ],
    ["another file's answer", { status: 200, body: '{"index":1,"status":200}\n' }, 'Network error'],
    ['a missing route', { status: 404 }, '404'],
  ])('by %s', async (_, answer, words) => {
    const { pick, until, proxy } = await setUp()
    proxy.decide = () => ({ answer })
    await pick(noiseFile(10).path)
    await until({ error: { message: expect.stringContaining(words) } })
  })

  test('while `onComplete` throws, and Retry stores it under the same id', async () => {
    muteLog()
    const onComplete = vi.fn().mockRejectedValue(new Error('The database is down'))
    const { pick, until, command } = await setUp({ handler: { onComplete } })
    await pick(noiseFile(MIB).path)
    expect((await until({ status: 'error_upload' })).error.status).toBe(500)
    onComplete.mockResolvedValue({ row: 1 })
    await command('restart')
    const { response } = await until({ status: 'done' })
    expect(response.reply).toEqual({ row: 1 })
    expect(onComplete.mock.calls.map(([{ id }]) => id)).toEqual(Array(7).fill(response.id))
  })
})

test('`endpointAdapter` asks for its headers at each request, and sends none to the bucket', async () => {
  const { upload, proxy, partsProxy } = await setUp({ transport: 'endpointAdapter', storage: 's3' })
  await upload([noiseFile(MIB)])
  expect(proxy.exchanges.map(({ headers }) => headers.authorization)).toEqual(['Bearer 1', 'Bearer 2', 'Bearer 3'])
  expect(partsProxy.exchanges.map(({ headers }) => headers.authorization)).toEqual([undefined])
})

describe('in a form', () => {
  async function openLab(handler?) {
    const stack = await startStack('disk', handler)
    const { page, problems } = await open('component')
    return { ...stack, page, problems, ...commandLab(page) }
  }

  test('the field posts the id, and the value links to the file', async () => {
    const { page, run, endpoint, reaches, notes, completed } = await openLab()
    await run((lab, url) => {
      const props = {
        endpoint: `${url}/?site=a`,
        name: 'files',
        data: { album: 3 },
        onChange: (files) => (lab.notes = files),
      }
      lab.render(lab.h('form', null, lab.zone(props)))
    }, endpoint)
    await page
      .locator('input[type=file]')
      .first()
      .setInputFiles([text('a.png', PNG, 'image/png'), text('b.txt')])
    await Promise.all([reaches('a.png', 'done'), reaches('b.txt', 'done')])

    const [picture, note] = ['a.png', 'b.txt'].map((name) => completed.find((upload) => upload.name === name))
    const link = ({ id }) => `${endpoint}/files/${id}?site=a`
    await expect.poll(notes).toMatchObject([
      { id: picture.id, href: link(picture), previewUrl: link(picture) },
      { id: note.id, href: link(note) },
    ])
    expect((await notes())[1]).not.toHaveProperty('previewUrl')
    expect(picture.data).toEqual({ album: 3 })
    await expect
      .poll(() => page.evaluate(() => new FormData(document.forms[0]).getAll('files')))
      .toEqual([picture.id, note.id])
    expect(await (await fetch(link(note))).text()).toBe('content of b.txt')
  })

  test('a draft that is shown again is not swept', async () => {
    const { show, endpoint, uploads, contents, proxy } = await openLab({ claimWithin: DAY })
    const store = async () => (await earlierBy(2 * DAY, clientOf(uploads).whole)).body
    const [{ id, name, size }] = [await store(), await store()]
    await show((_, props) => props, { endpoint, value: [{ id, name, size }] })
    await expect.poll(() => proxy.matching(/renew/)[0]?.state).toBe('answered')
    await uploads.sweep()
    expect(await contents()).toEqual(contentsFor(id))
  })

  test('`endpoint` gives way to a transport that the app had already', async () => {
    const { page, show, reaches, endpoint, proxy } = await openLab()
    await show((lab, url) => ({ endpoint: url, getUploadParams: lab.toServer }), endpoint)
    await page.locator('input[type=file]').setInputFiles(text('a.txt'))
    await reaches('a.txt', 'done')
    expect(proxy.exchanges).toEqual([])
  })
})
