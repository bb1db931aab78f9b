import express from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { toNodeHandler } from 'machine-dropzone/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { codeUnder, saveModule } from '../storage/guideCode'
import { closeAfterTest } from '../support/fixtures'
import { serve } from '../support/serve'
import { FILE, post, setUpHandler } from './handler'

const JSON_TYPE = { 'Content-Type': 'application/json' }
const NESTED = `{"name":${'['.repeat(40_000)}${']'.repeat(40_000)}}`

/** Next.js gives the error its digest as its message too. */
const nextError = (digest: string) => Object.assign(new Error(digest), { digest })

const THROWN: [name: string, make: () => unknown, status: number, text: string][] = [
  ["Next's forbidden()", () => nextError('NEXT_HTTP_ERROR_FALLBACK;403'), 403, 'You may not upload here.'],
  ["Next's notFound()", () => nextError('NEXT_HTTP_ERROR_FALLBACK;404'), 403, 'You may not upload here.'],
  ["Next 14's notFound()", () => nextError('NEXT_NOT_FOUND'), 403, 'You may not upload here.'],
  ["Next's unauthorized()", () => nextError('NEXT_HTTP_ERROR_FALLBACK;401'), 401, 'Sign in to upload.'],
  ["Hono's HTTPException", () => new HTTPException(402, { message: 'Upgrade first.' }), 402, 'Upgrade first.'],
  ["Hono's HTTPException of 404", () => new HTTPException(404, { message: 'No such album.' }), 403, 'No such album.'],
  ["SvelteKit's error()", () => ({ status: 403, body: { message: 'Members only.' } }), 403, 'Members only.'],
  [
    'an error of http-errors',
    () => Object.assign(new Error('Slow down.'), { status: 429, statusCode: 429, expose: true }),
    429,
    'Slow down.',
  ],
]

describe.each(['authorize', 'onComplete'])('%s', (callback) => {
  test.each(THROWN)('refuses by throwing %s', async (_, make, status, text) => {
    const refuse = vi.fn<() => unknown>(() => 'ada')
    const { handler, send, log } = await setUpHandler({ onComplete() {}, [callback]: refuse })
    const completion = await send('whole')
    refuse.mockRejectedValue(make())
    const app = new Hono().post('/api/upload/:operation', ({ req }) => handler(req.raw))
    const reply = await app.fetch(post('complete', completion))
    expect([reply.status, await reply.text()]).toEqual([status, expect.stringContaining(text)])
    expect(log).not.toHaveBeenCalled()
  })
})

test("an HTTPException's own response keeps its headers", async () => {
  const res = new Response('Later', { headers: { 'Retry-After': '7' } })
  const { handler } = await setUpHandler({ authorize: () => Promise.reject(new HTTPException(429, { res })) })
  const reply = await handler(post('signPut', FILE))
  expect([reply.status, reply.headers.get('retry-after')]).toEqual([429, '7'])
})

/** Runs the manual's code, which declares the handler and leaves it to the reader. */
async function appUnder(heading: string, handler: unknown) {
  vi.stubGlobal('handler', handler)
  onTestFinished(() => void vi.unstubAllGlobals())
  return (await import(saveModule(codeUnder('docs/reference/server.md', heading)))).app
}

test("the manual's Hono app signs a request", async () => {
  const app = await appUnder('Hono', (await setUpHandler()).handler)
  expect(await (await app.fetch(post('signPut', FILE))).json()).toMatchObject({ key: expect.stringMatching(/a\.png$/) })
})

test("the manual's Fastify app leaves the body to the handler, and still parses that of its other routes", async () => {
  const { handler, send } = await setUpHandler()
  const app = closeAfterTest(await appUnder('Fastify', handler))
  app.addHook('onRequest', async (_, reply) => void reply.header('Access-Control-Allow-Origin', 'https://app.test'))
  app.post('/echo', ({ body }) => ({ size: body.size }))
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  const ask = (path: string, body: string) => fetch(url + path, { method: 'POST', headers: JSON_TYPE, body })
  // More than Fastify's own limit.
  const reply = await ask('/api/upload/complete', JSON.stringify(await send('in parts')).padEnd(1_500_000))
  expect([await reply.json(), reply.headers.get('access-control-allow-origin')]).toEqual([
    { size: 3 },
    'https://app.test',
  ])
  expect((await ask('/api/upload/complete', NESTED)).status).toBe(413)
  expect(await (await ask('/echo', JSON.stringify(FILE))).json()).toEqual({ size: 3 })
})

test('where Fastify has read the body, the log says what to do', async () => {
  const { handler, log } = await setUpHandler()
  const app = closeAfterTest(Fastify())
  app.post('/:operation', (request, reply) => toNodeHandler(handler)(request.raw, reply.hijack().raw))
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  const reply = await fetch(`${url}/signPut`, { method: 'POST', headers: JSON_TYPE, body: JSON.stringify(FILE) })
  expect(reply.status).toBe(500)
  expect(log.mock.calls[0]!.join()).toMatch(/Fastify.*addContentTypeParser/)
})

test('deep nesting that Express has parsed is refused, and is no fault of the server', async () => {
  const { handler, log } = await setUpHandler()
  const { url } = closeAfterTest(await serve(express().use(express.json(), toNodeHandler(handler))))
  expect((await fetch(`${url}/complete`, { method: 'POST', headers: JSON_TYPE, body: NESTED })).status).toBe(413)
  expect(log).not.toHaveBeenCalled()
})
