// Runs the recipes of docs/guides/first-upload.md, on loopback.
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { serve as serveHono } from '@hono/node-server'
import express from 'express'
import { Hono } from 'hono'
import { compress } from 'hono/compress'
import { csrf } from 'hono/csrf'
import { secureHeaders } from 'hono/secure-headers'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { blocksUnder, replaced } from '../package/firstUpload'
import { saveModule } from '../storage/guideCode'
import { closeAfterTest } from '../support/fixtures'
import { serve } from '../support/serve'
import { sha256 } from '../support/uploadServer'
import { answersIn, clientOf, fileOf, largeFile, PART } from './client'

const ALBUM = { data: { album: 'Holiday' } }

/** Each adds a route that needs a parsed body, and a middleware that sets a header. Gives the server's URL. */
const SERVERS = {
  async Express(app) {
    app.post('/echo', (request, response) => response.json(request.body))
    const outer = express().use((_request, response, next) => {
      response.set('X-Frame-Options', 'SAMEORIGIN')
      next()
    })
    return closeAfterTest(await serve(outer.use(app))).url
  },
  Fastify(app) {
    app.addHook('onRequest', async (_request, reply) => void reply.header('X-Frame-Options', 'SAMEORIGIN'))
    app.post('/echo', ({ body }) => body)
    onTestFinished(() => {
      app.server.closeAllConnections()
      return app.close()
    })
    return app.listen({ host: '127.0.0.1', port: 0 })
  },
  // Last, since its server puts its own `Request` and `Response` in the place of the global ones, for good.
  async Hono(app) {
    app.post('/echo', async (context) => context.json(await context.req.json()))
    const { fetch } = new Hono().use(secureHeaders(), csrf(), compress()).route('/', app)
    const server = serveHono({ fetch, hostname: '127.0.0.1', port: 0 })
    onTestFinished(() => void server.close().closeAllConnections())
    await once(server, 'listening')
    return `http://127.0.0.1:${server.address().port}`
  },
}

async function startRecipe(heading: string) {
  const recipe = saveModule(blocksUnder(heading)[0]!)
  const directory = JSON.stringify(join(dirname(recipe), 'files'))
  const handler = replaced(blocksUnder('Other servers')[0]!, "directory: 'uploads'", `directory: ${directory}`)
  writeFileSync(join(dirname(recipe), 'uploads.ts'), handler)

  const userIdOf = vi.fn((request: Request): unknown => request.headers.get('x-user'))
  const upsertPhoto = vi.fn(async (_id: string, _album: string) => 7)
  vi.stubGlobal('userIdOf', userIdOf).stubGlobal('upsertPhoto', upsertPhoto)
  onTestFinished(() => void vi.unstubAllGlobals())

  const url = await SERVERS[heading]((await import(recipe)).app)
  async function overHttp(request: Request): Promise<Response> {
    const { method, headers } = request
    const body = request.body && (await request.arrayBuffer())
    return fetch(request.url.replace('http://app.test', url), { method, headers, body })
  }
  return { ...clientOf(overHttp), url, userIdOf, upsertPhoto }
}

const bytesIn = async (reply: Response) => Buffer.from(await reply.arrayBuffer())

describe.each(Object.keys(SERVERS))("the guide's %s app", (heading) => {
  test("stores a batch that is larger than the framework's body limit", async () => {
    const { batch, call, upsertPhoto } = await startRecipe(heading)
    const files = [fileOf('one', ALBUM), ...[1, 2, 3].map(() => largeFile(500_000, ALBUM))]
    const answers = await batch(...files.map(({ frame }) => frame))
    expect(answers).toMatchObject(files.map(() => ({ status: 200, body: { reply: { photoNumber: 7 } } })))
    for (const [index, { body }] of answers.entries()) {
      expect(upsertPhoto).toHaveBeenCalledWith(body.id, 'Holiday')
      expect(sha256(await bytesIn(await call(`files/${body.id}`)))).toBe(sha256(files[index]!.bytes))
    }
  })

  test('stores a file in parts, and serves all of it, a range of it and its headers', async () => {
    const { inParts, call } = await startRecipe(heading)
    const file = largeFile(PART + 1000, ALBUM)
    const { status, body } = await inParts(file)
    expect([status, body]).toMatchObject([200, { size: PART + 1000, verified: true }])

    expect(sha256(await bytesIn(await call(`files/${body.id}`)))).toBe(sha256(file.bytes))
    const range = await call(`files/${body.id}`, { headers: { Range: `bytes=${PART - 5}-${PART + 4}` } })
    expect([range.status, range.headers.get('content-range'), await bytesIn(range)]).toEqual([
      206,
      `bytes ${PART - 5}-${PART + 4}/${PART + 1000}`,
      file.bytes.subarray(PART - 5, PART + 5),
    ])
    const head = await call(`files/${body.id}`, { method: 'HEAD' })
    expect([head.status, head.headers.get('content-length')]).toEqual([200, String(PART + 1000)])
  })

  test("streams one file's answer while another's onComplete is still running", async () => {
    const { call, upsertPhoto } = await startRecipe(heading)
    let finish: (photoNumber: number) => void
    const slowWork = new Promise<number>((resolve) => (finish = resolve))
    upsertPhoto.mockImplementation(async (_id, album) => (album === 'Slow' ? slowWork : 7))
    const body = Buffer.concat([fileOf('slow', { data: { album: 'Slow' } }).frame, fileOf('quick', ALBUM).frame])
    const reply = await call('v1/files', { method: 'PUT', body })

    let text = ''
    for await (const piece of reply.body!.pipeThrough(new TextDecoderStream())) {
      text += piece
      // A server that held the reply back would never get here.
      if (text.includes('photoNumber')) finish!(8)
    }
    expect(await answersIn(new Response(text))).toMatchObject([
      { body: { reply: { photoNumber: 8 } } },
      { body: { reply: { photoNumber: 7 } } },
    ])
  })

  test('passes refusals on', async () => {
    const { whole, call, userIdOf, upsertPhoto } = await startRecipe(heading)
    expect((await whole(fileOf('no album'))).status).toBe(422)
    upsertPhoto.mockRejectedValueOnce(new Response('The album is full.', { status: 402 }))
    expect((await whole(fileOf('text', ALBUM))).status).toBe(402)
    expect((await call('v1/files', { method: 'PUT', body: Buffer.alloc(3 * 2 ** 20) })).status).toBe(413)
    userIdOf.mockReturnValue(undefined)
    expect((await whole(largeFile(500_000, ALBUM))).status).toBe(401)
  })

  test("keeps the app's body parser and its middleware's headers", async () => {
    const { url, call } = await startRecipe(heading)
    const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: '{"size":3}' }
    expect(await (await fetch(`${url}/echo`, init)).json()).toEqual({ size: 3 })
    const reply = await call('v1/files', { method: 'PUT', body: fileOf('text', ALBUM).frame })
    expect([reply.headers.get('x-frame-options'), await answersIn(reply)]).toMatchObject([
      'SAMEORIGIN',
      [{ status: 200 }],
    ])
  })
})
