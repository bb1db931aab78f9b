import { randomBytes } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { expect, test } from 'vitest'
import { startDemoApi } from '../../demo/server/api'
import { switchCookie } from '../../demo/settings'
import { closeAfterTest } from '../support/fixtures'
import { serve } from '../support/serve'
import { sha256 } from '../support/uploadServer'

async function start(options?) {
  const api = closeAfterTest(await startDemoApi(options))
  const url = `${closeAfterTest(await serve(api.routes)).url}/upload`
  const send = async (init) => {
    const reply = await fetch(url, { method: 'POST', duplex: 'half', ...init })
    return { status: reply.status, ...(await reply.json()) }
  }
  const stored = () =>
    readdirSync(api.folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []))
  return { api, url, send, stored }
}

function form(...files: File[]) {
  const body = new FormData()
  body.append('note', 'first')
  for (const file of files) body.append('file', file)
  return body
}

const content = randomBytes(200_000)

test.each(['a.bin', '../outside.bin', '..\\outside.bin', '<b>é 日本.bin'])(
  'stores %s under a name of its own',
  async (name) => {
    const { api, send, stored } = await start()
    const reply = await send({ body: form(new File([content], name)) })

    expect(reply).toMatchObject({ status: 200, name, size: content.length, sha256: sha256(content) })
    expect(stored()).toEqual([reply.id])
    expect(reply.id).toMatch(/^[\da-f-]{36}$/)
    expect(sha256(readFileSync(join(api.folder, reply.id)))).toBe(sha256(content))
  },
)

test.each([content, Buffer.alloc(0)])('takes a raw body of $length bytes, up to the limit', async (body) => {
  const { send } = await start({ maxBytes: content.length })
  expect(await send({ method: 'PUT', body })).toMatchObject({ status: 200, size: body.length, sha256: sha256(body) })
})

const large = Buffer.alloc(8_000_000)
const streamedForm = new Response(form(new File([large], 'a.bin')))

test.each([
  ['a form', { body: form(new File([large], 'a.bin')) }],
  ['a raw body', { body: large }],
  ['a raw body of unknown length', { body: Readable.from([large]) }],
  ['a form of unknown length', { body: streamedForm.body, headers: streamedForm.headers }],
])('refuses %s over the limit, and keeps nothing', async (_name, init) => {
  const { send, stored } = await start({ maxBytes: 100_000 })
  expect(await send(init)).toEqual({ status: 413, message: 'The body is over the limit of 100000 bytes.' })
  expect(stored()).toEqual([])
})

test.each([
  ['a form with no file', 400, { body: form() }],
  ['a form with two files', 400, { body: form(new File(['a'], 'a'), new File(['b'], 'b')) }],
  ['a form with no boundary', 400, { body: 'x', headers: { 'Content-Type': 'multipart/form-data' } }],
  ['a broken form', 400, { body: 'x', headers: { 'Content-Type': 'multipart/form-data; boundary=b' } }],
  ['a GET', 405, { method: 'GET' }],
  ["another site's page", 403, { body: 'x', headers: { Origin: 'http://example.test' } }],
  ['everything while set to fail', 503, { body: large, headers: { Cookie: switchCookie('failing', true) } }],
])('refuses %s with %i, and goes on serving', async (_name, status, init) => {
  const { send, stored } = await start()
  expect(await send(init)).toEqual({ status, message: expect.any(String) })
  expect(stored()).toEqual([])
  expect(await send({ body: 'x' })).toMatchObject({ status: 200 })
})

test('the slow switch keeps the bytes intact', async () => {
  const { send } = await start()
  const headers = { Cookie: `other=1; ${switchCookie('slow', true)}` }
  expect(await send({ body: content, headers })).toMatchObject({ status: 200, sha256: sha256(content) })
})

test.each([
  ['raw', 'text/plain', ''],
  [
    'form',
    'multipart/form-data; boundary=b',
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n',
  ],
])('deletes the partial file of a cancelled %s upload', async (_name, type, opening) => {
  const { url, stored } = await start()
  const upload = request(url, { method: 'POST', headers: { 'Content-Type': type } }).on('error', () => {})
  upload.write(`${opening}the first half`)
  await expect.poll(stored).toHaveLength(1)
  upload.destroy()
  await expect.poll(stored).toEqual([])
})

async function startS3(options?) {
  const { api, url } = await start(options)
  const call = (operation, input) =>
    fetch(new URL(`/s3/${operation}`, url), {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(input),
    })
  return {
    call,
    ask: async (operation, input) => (await call(operation, input)).json(),
    put: (signed, body, headers = signed.headers) => fetch(new URL(signed.url, url), { method: 'PUT', headers, body }),
    get: (key) => fetch(new URL(`/bucket/${key}`, url)),
    onDisk: () => readdirSync(join(api.folder, 'bucket')).map((name) => readFileSync(join(api.folder, 'bucket', name))),
  }
}

test('the S3 route confirms a small file with its hash, and its bucket serves a page as a download', async () => {
  const { ask, put, get } = await startS3()
  const signed = await ask('signPut', { name: 'a.html', type: 'text/html', size: content.length })
  await put(signed, content)
  const receipt = await ask('complete', {
    key: signed.key,
    uploadId: signed.confirmId,
    size: content.length,
    parts: [],
  })
  expect(receipt).toEqual({ id: signed.key, name: 'a.html', sha256: sha256(content) })
  const stored = await get(signed.key)
  expect(stored.headers.get('content-disposition')).toBe('attachment; filename=a.html')
  expect(sha256(Buffer.from(await stored.arrayBuffer()))).toBe(sha256(content))
})

test('the bucket keeps parts on the disk, and none that was replaced, aborted or refused', async () => {
  const { ask, put, onDisk } = await startS3()
  const upload = await ask('createMultipart', { name: 'a.bin', type: '', size: 3 })
  const signed = await ask('signPart', { ...upload, partNumber: 1, size: 3 })
  for (const body of ['old', 'new']) await put(signed, body)
  expect(onDisk().map(String)).toEqual(['new'])
  await ask('abort', upload)
  expect((await put(signed, 'new')).status).toBe(404)
  expect(onDisk()).toEqual([])
})

test("S3 refuses a file over the limit, and another site's page", async () => {
  const { call, ask, put, onDisk } = await startS3({ maxBytes: 3 })
  expect((await call('signPut', { name: 'a', type: '', size: 4 })).status).toBe(413)
  const signed = await ask('signPut', { name: 'a', type: '', size: 3 })
  expect((await put(signed, 'abc', { Origin: 'http://example.test' })).status).toBe(403)
  expect(onDisk()).toEqual([])
})

test('closing deletes the folder', async () => {
  const { api, send } = await start()
  await send({ body: content })
  api.close()
  expect(existsSync(api.folder)).toBe(false)
})
