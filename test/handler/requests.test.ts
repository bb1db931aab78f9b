import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createUploadHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { s3Storage } from 'machine-dropzone/handler/s3'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { contentsFor, shareUploadStack } from '../storage/uploadStack'
import { answersIn, clientOf, fileOf, frame, largeFile, muteLog } from './client'

const startStack = shareUploadStack()
afterEach(() => vi.restoreAllMocks())

async function setUp(options?) {
  const stack = await startStack('disk', options)
  return { ...stack, ...clientOf(stack.uploads) }
}

/** A body that tells whether it was read. */
function watchedBody() {
  const pull = vi.fn((controller) => controller.enqueue(new Uint8Array(65_536)))
  return { pull, body: new ReadableStream({ pull }, { highWaterMark: 0 }) }
}

const WRITES = [
  'PUT v1/files',
  'PUT v1/part',
  ...['begin', 'sign', 'complete', 'discard', 'renew'].map((name) => `POST v1/${name}`),
]

describe.each(WRITES)('%s', (route) => {
  const [method, path] = route.split(' ')

  test.each([
    [403, 'a form on another site', { 'Content-Type': 'text/plain', 'Sec-Fetch-Site': 'cross-site' }],
    [403, 'a form on another origin, over HTTP', { 'Content-Type': 'multipart/form-data', Origin: 'http://evil.test' }],
    [401, 'nobody', { 'X-User': '' }],
    [413, 'a stated length past the limit', { 'Content-Length': String(2 ** 24 + 1) }],
  ])('answers %i to %s, and reads no byte', async (status, _, headers) => {
    const { call } = await setUp()
    const { body, pull } = watchedBody()
    expect((await call(path, { method, headers, body })).status).toBe(status)
    expect(pull).not.toHaveBeenCalled()
  })

  test('does nothing for a GET, which any page can cause', async () => {
    const reply = await (await setUp()).call(path)
    expect([reply.status, reply.headers.get('allow')]).toEqual([405, method])
  })
})

test.each([
  ['v2/files', 400, 'protocol v1'],
  ['v1/constructor', 404, 'no such route'],
  ['', 404, 'no such route'],
])('the route "%s" gets %i', async (path, status, words) => {
  const reply = await (await setUp()).call(path, { method: 'PUT' })
  expect([reply.status, (await reply.json()).message]).toEqual([status, expect.stringContaining(words)])
})

test('a body with no stated length is read only up to the limit', async () => {
  const { call, begin, contents } = await setUp()
  const endless = watchedBody()
  expect((await call('v1/files', { method: 'PUT', body: endless.body })).status).toBe(413)
  expect(endless.pull).toHaveBeenCalledTimes(33)

  const file = largeFile(100_000)
  await begin(file)
  const { body, pull } = watchedBody()
  expect((await call(`v1/part?token=${file.token}&offset=0&size=100000`, { method: 'PUT', body })).status).toBe(413)
  expect(pull).toHaveBeenCalledTimes(2)
  expect((await contents()).join()).not.toMatch('temp')
})

test('there are limits on frames, descriptions, ids and gaps', async () => {
  const { batch, ask, whole, uploads, begin, part, directory } = await setUp()
  expect(await batch(...Array.from({ length: 101 }, () => frame('{}')))).toMatchObject([{ status: 413 }])
  expect((await whole(fileOf('', { data: 'x'.repeat(32 * 1024) }))).status).toBe(413)
  expect((await ask('renew', { ids: Array(101).fill('0'.repeat(32)) })).status).toBe(400)
  await expect(uploads.claim(Array(10_001).fill(''), 'tester')).rejects.toThrow('At most 10000')

  const file = largeFile(3000)
  const { body: plan } = await begin(file)
  const [name] = readdirSync(join(directory, '.machine-dropzone/records'))
  const path = join(directory, '.machine-dropzone/records', name)
  const held = Array.from({ length: 1000 }, (_, index) => [2 * index, 2 * index + 1])
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), parts: { held } }))
  expect([await part(file, plan, 2500, { size: 1 }), await part(file, plan, 1, { size: 1 })]).toEqual([400, 200])
})

test.each([
  ['../../etc/passwd', '../../etc/passwd', 'passwd', 'etc/passwd'],
  ['..', '/', 'file', undefined],
  ['C:\\Users\\a.txt', 'C:\\Users\\..\\a.txt', 'a.txt', 'C_/Users/a.txt'],
  ['a\r\nSet-Cookie: x\0.txt', '/a/./b\0/.. /c', 'a__Set-Cookie: x_.txt', 'a/b_/c'],
  ['photo\u202egnp.exe', '', 'photo_gnp.exe', undefined],
  ['.gitignore', 'app/.gitignore', '.gitignore', 'app/.gitignore'],
  [`${'ü'.repeat(500)}.txt`, undefined, `${'ü'.repeat(125)}.txt`, undefined],
])('the name %j and the path %j lead nowhere', async (name, relativePath, safeName, safePath) => {
  const { whole, uploads, contents, call } = await setUp()
  const { id } = (await whole(fileOf('text', { name, relativePath }))).body
  expect(await uploads.get(id)).toMatchObject({ name: safeName, relativePath: safePath })
  expect(await contents()).toEqual(contentsFor(id))
  expect(await (await call(`files/${id}`)).text()).toBe('text')
})

test.each([
  '..',
  'a/../..',
  '/etc',
  'a//b',
  'a\\..\\..',
  'C:',
  '.machine-dropzone/records',
  'a\0',
  'a. ',
  'a'.repeat(256),
])('the folder %j is refused', async (folder) => {
  const { whole, contents } = await setUp({ beforeUpload: ({ data }) => ({ folder: data }) })
  expect(await whole(fileOf('', { data: folder }))).toMatchObject({
    status: 422,
    body: { message: expect.stringContaining('folder') },
  })
  expect(await contents()).toEqual([])
})

test.each([false, { folder: 7 }])('a `beforeUpload` that gives %j is a fault, and no permission', async (result) => {
  const log = muteLog()
  const { whole } = await setUp({ beforeUpload: () => result })
  expect([(await whole()).status, log()]).toEqual([500, expect.stringContaining('`beforeUpload` must give')])
})

test("the app gets the schema's output, and the browser its first objection", async () => {
  const data = z.object({ album: z.coerce.number(), caption: z.string().min(1, 'Write a caption') })
  const { whole, completed } = await setUp({ data })
  await whole(fileOf('', { data: { album: '3', caption: 'a', admin: true } }))
  expect(completed[0].data).toEqual({ album: 3, caption: 'a' })
  expect(await whole(fileOf('', { data: { album: 3, caption: '' } }))).toMatchObject({
    status: 422,
    body: { message: 'Write a caption (data.caption)' },
  })
})

test('a schema that gives what JSON would change is a fault', async () => {
  const log = muteLog()
  const { whole } = await setUp({ data: z.object({ at: z.coerce.date() }) })
  expect([(await whole(fileOf('', { data: { at: 0 } }))).status, log()]).toEqual([
    500,
    expect.stringContaining('a Date'),
  ])
})

test('a handler does not finish what another on its storage has admitted', async () => {
  const { sendParts, instance, contents, completed } = await setUp()
  const strict = instance({ beforeUpload: () => new Response(null, { status: 403 }) })
  const { complete, begin } = clientOf((request) =>
    strict(new Request(request.url.replace('/api/', '/strict/'), request)),
  )
  const file = largeFile(10)
  await sendParts(file)
  expect([(await complete(file)).status, (await begin(file)).status]).toEqual([404, 403])
  expect([await contents(), completed]).toEqual([[], []])
})

test('a result that is not JSON is logged, and the file is finished without it', async () => {
  const log = muteLog()
  const { status, body } = await (await setUp({ onComplete: () => ({ row: 1n }) })).whole()
  expect([status, body.reply, log()]).toEqual([200, undefined, expect.stringContaining('BigInt')])
})

test('a part that a proxy has cut to its limit gets a 413', async () => {
  const { call, begin } = await setUp()
  const file = largeFile(100)
  await begin(file)
  const init = { method: 'PUT', headers: { 'Content-Length': '100' }, body: file.bytes.subarray(0, 50) }
  expect((await call(`v1/part?token=${file.token}&offset=0&size=100`, init)).status).toBe(413)
})

test('a reply says that it is alive while `onComplete` runs', async () => {
  let finish
  const { call } = await setUp({ onComplete: () => new Promise((resolve) => (finish = resolve)) })
  const [early, whole] = (await call('v1/files', { method: 'PUT', body: fileOf().frame })).body.tee()
  expect(Buffer.from((await early.getReader().read()).value).toString()).toBe('\n')
  finish()
  expect(await answersIn(new Response(whole))).toMatchObject([{ status: 200 }])
})

describe('a download from the disk', () => {
  async function store(name = 'a.txt') {
    const { whole, call } = await setUp()
    const { id } = (await whole(fileOf('0123456789', { name }))).body
    return (headers?) => call(`files/${id}`, { headers })
  }

  test.each([
    ['bytes=7-', 206, '789'],
    ['bytes=-2', 206, '89'],
    ['bytes=8-99', 206, '89'],
    ['bytes=10-', 416, ''],
    ['bytes=0-1,5-6', 200, '0123456789'],
    ['lines=1-2', 200, '0123456789'],
  ])('answers the range %s with %i', async (range, status, text) => {
    const reply = await (await store())({ range })
    expect([reply.status, await reply.text()]).toEqual([status, text])
  })

  test('is revalidated, and never sniffed or run', async () => {
    const get = await store('a.html')
    const { headers } = await get()
    expect(Object.fromEntries(headers)).toMatchObject({
      'cache-control': 'private, no-cache',
      'x-content-type-options': 'nosniff',
      'content-security-policy': "default-src 'none'; sandbox",
    })
    expect((await get({ 'If-None-Match': headers.get('etag') })).status).toBe(304)
    expect((await get({ 'If-Range': '"other"', range: 'bytes=1-2' })).status).toBe(200)
  })
})

const OPTIONS = { storage: diskStorage({ directory: 'unused' }), maxBytes: 1, authorize: () => 'a' }

test.each([
  ['storage', { storage: { directory: 'uploads' } }],
  ['maxBytes', { maxBytes: undefined }],
  ['authorize', { authorize: undefined }],
  ['data', { data: (value) => value }],
  ['beforeUpload', { beforeUpload: true }],
  ['claimWithin', { claimWithin: '1d' }],
])('a wrong `%s` is named at once', (name, change) => {
  expect(() => createUploadHandler({ ...OPTIONS, ...change })).toThrow(`\`${name}\``)
})

test('a storage names what it lacks', () => {
  expect(() => diskStorage('uploads')).toThrow('`directory`')
  expect(() => s3Storage({ bucket: 'a' })).toThrow('`client`')
})
