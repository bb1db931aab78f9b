import { once } from 'node:events'
import http, { type RequestOptions } from 'node:http'
import { json } from 'node:stream/consumers'
import express, { type RequestHandler } from 'express'
import { toNodeHandler } from 'machine-dropzone/server'
import { expect, onTestFinished, test, vi } from 'vitest'
import { closeAfterTest } from '../support/fixtures'
import { serve, type Handler } from '../support/serve'
import { FILE, setUpHandler } from './handler'

const BODY = JSON.stringify({ ...FILE, name: 'é.png' })
const SIGNED = { status: 200, body: { headers: { 'Content-Disposition': expect.stringMatching(/%C3%A9\.png$/) } } }

async function listen(handler: Handler) {
  const { url } = closeAfterTest(await serve(handler))
  /** Leaves the request open, for the caller to write to. */
  function open(options: RequestOptions = {}) {
    const request = http.request(url, { method: 'POST', path: '/api/upload/signPut', agent: false, ...options })
    onTestFinished(() => void request.destroy())
    request.on('error', () => {})
    const reply = new Promise<http.IncomingMessage>((resolve) => request.on('response', resolve)).then(
      async (response) => ({ status: response.statusCode, headers: response.headers, body: await json(response) }),
    )
    return { request, reply }
  }
  function send(options?: RequestOptions, body = BODY) {
    const { request, reply } = open(options)
    request.end(body)
    return reply
  }
  return { open, send }
}

async function listenBehind(middleware: RequestHandler) {
  const setup = await setUpHandler()
  return { ...setup, ...(await listen(express().use(middleware).use('/api/upload', toNodeHandler(setup.handler)))) }
}

const anyType = { type: () => true }

test.each<[string, RequestHandler]>([
  ['no parser', (_request, _response, next) => next()],
  ['json', express.json()],
  ['text', express.text(anyType)],
  ['raw', express.raw(anyType)],
  ['urlencoded', express.urlencoded()],
  ["Express 4's parsers, which set `body` without reading", (request, _, next) => ((request.body = {}), next())],
  [
    'a wait until the body has arrived',
    (request, _, next) => void vi.waitUntil(() => request.complete).then(() => next()),
  ],
  ['a paused stream of text', (request, _, next) => (request.setEncoding('utf8').pause(), next())],
])('works in Express, mounted under a path, behind %s', async (_, middleware) => {
  const { send } = await listenBehind(middleware)
  const headers = { 'Content-Type': 'application/json' }
  expect(await send({ path: '/api/upload/signPut/?next=/a/abort', headers })).toMatchObject(SIGNED)
  expect((await send({ headers }, '')).status).toBe(400)
})

test('a body that a parser misread is a 400', async () => {
  const { send } = await listenBehind(express.urlencoded(anyType))
  expect((await send()).status).toBe(400)
})

test('a body that a middleware swallowed is a fault, which the log explains', async () => {
  const { send, log } = await listenBehind((request, _, next) => void request.resume().on('end', next))
  expect((await send()).status).toBe(500)
  expect(log.mock.calls[0]![0]).toContain('A middleware read')
})

test('the limit holds for a body that a parser has read', async () => {
  const { send } = await listenBehind(express.json({ ...anyType, limit: '10mb' }))
  expect((await send({}, BODY + ' '.repeat(2_000_000))).status).toBe(413)
})

test.each(['a b', '[', 'app.test/abort?', 'user:password@app.test', 'app.test:99999'])(
  'works with the Host %j',
  async (Host) => {
    const { send } = await listen(toNodeHandler((await setUpHandler()).handler))
    expect(await send({ headers: { Host } })).toMatchObject(SIGNED)
  },
)

test('gives `authorize` the whole URL and the headers', async () => {
  const authorize = vi.fn((_request: Request) => 'ada')
  const { handler } = await setUpHandler({ authorize })
  const { send } = await listen(express().use('/api/upload', toNodeHandler(handler)))
  await send({ path: '/api/upload/signPut?team=1', headers: { Host: 'app.test', Cookie: 'a=1; b=2' } })
  const [{ url, headers }] = authorize.mock.calls[0]!
  expect([url, headers.get('cookie')]).toEqual(['http://app.test/api/upload/signPut?team=1', 'a=1; b=2'])
})

test.each(['GET', 'PUT', 'TRACE'])('%s is a 405', async (method) => {
  const { send } = await listen(toNodeHandler((await setUpHandler()).handler))
  expect(await send({ method }, '')).toMatchObject({ status: 405, headers: { allow: 'POST' } })
})

test.each([
  [413, 'a stated length past the limit', { 'Content-Length': 1e9 }, 10],
  [413, 'no stated length', {}, 2_100_000],
  [401, 'no user', { 'X-User': '' }, 10],
])('answers %i before the end of a body with %s', async (status, _, headers, bytes) => {
  const { handler } = await setUpHandler({ authorize: ({ headers }: Request) => headers.get('x-user') ?? 'ada' })
  const { request, reply } = (await listen(toNodeHandler(handler))).open({ headers })
  request.write(Buffer.alloc(bytes))
  expect(await reply).toMatchObject({ status, headers: { connection: 'close' } })
})

test('stops reading from a client that sends on and on', async () => {
  const nodeHandler = toNodeHandler((await setUpHandler()).handler)
  const bytesRead = vi.fn()
  const { open } = await listen(async (request, response) => {
    const { socket } = request
    await nodeHandler(request, response)
    bytesRead(socket.bytesRead)
  })
  const { request, reply } = open({ headers: { Connection: 'keep-alive' } })
  request.end(Buffer.alloc(50e6))
  expect((await reply).status).toBe(413)
  await expect.poll(() => bytesRead).toHaveBeenCalled()
  expect(bytesRead.mock.calls[0]![0]).toBeLessThan(5e6)
})

test.each(['while its body is read', 'before the handler is called'])(
  'ends quietly if the client leaves %s',
  async (when) => {
    const { handler, log } = await setUpHandler()
    const ended = vi.fn()
    const { open } = await listen(async (incoming, response) => {
      request.destroy()
      if (when.startsWith('before')) await once(response, 'close')
      await toNodeHandler(handler)(incoming, response).then(ended)
    })
    const { request } = open()
    request.write('{')
    await expect.poll(() => ended).toHaveBeenCalled()
    expect(log).not.toHaveBeenCalled()
  },
)

test("keeps each cookie, also a middleware's", async () => {
  const headers = new Headers(['b=2', 'c=3'].map((cookie): [string, string] => ['Set-Cookie', cookie]))
  const nodeHandler = toNodeHandler(() => Response.json({}, { headers }))
  const { send } = await listen((request, response) => nodeHandler(request, response.setHeader('Set-Cookie', 'a=1')))
  expect((await send()).headers['set-cookie']).toEqual(['a=1', 'b=2', 'c=3'])
})

test('a handler that rejects gives a 500 with no detail', async () => {
  const { log } = await setUpHandler()
  const error = new Error('secret')
  const { send } = await listen(toNodeHandler(() => Promise.reject(error)))
  expect(await send()).toMatchObject({ status: 500, body: { message: 'The server could not handle the upload.' } })
  expect(log).toHaveBeenCalledWith(expect.any(String), error)
})
