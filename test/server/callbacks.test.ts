import { describe, expect, test, vi } from 'vitest'
import { closeAfterTest } from '../support/fixtures'
import { serve } from '../support/serve'
import { FILE, post, setUpHandler } from './handler'

const FAULT = { status: 500, body: { message: 'The server could not handle the upload.' } }
const redirect = () => Response.redirect('http://app.test/sign-in')
const nextError = (digest: string) => Object.assign(new Error('NEXT'), { digest })

describe('authorize', () => {
  test.each([undefined, null, '', false])('giving %j, later, is a 401', async (user) => {
    const { call } = await setUpHandler({ authorize: async () => user })
    expect(await call('signPut', FILE)).toEqual({ status: 401, body: { message: 'Sign in to upload.' } })
  })

  test.each([[true], [{ id: 'ada' }], [['ada']], [NaN], [1.5], [2 ** 53], ['undefined'], ['[object Object]']])(
    'giving %o is a fault, which the log explains',
    async (user) => {
      const { call, log } = await setUpHandler({ authorize: () => user })
      expect(await call('signPut', FILE)).toEqual(FAULT)
      expect(log.mock.calls[0]![0]).toContain("`authorize` must give the user's id")
    },
  )

  test.each([0, 7, 7n])('may give the id %o, which reaches onComplete as it is', async (user) => {
    const onComplete = vi.fn()
    const { call, send } = await setUpHandler({ authorize: () => user, onComplete })
    await call('complete', await send('whole'))
    const key = expect.stringMatching(`^uploads/${user}/`)
    expect(onComplete.mock.calls).toEqual([[{ key, size: 3, type: 'image/png', user }]])
  })

  test('that throws tells the log and not the client, even if the error has a status', async () => {
    const error = Object.assign(new Error('postgres://app:password@db'), { status: 404 })
    const { call, log } = await setUpHandler({ authorize: () => Promise.reject(error) })
    expect(await call('signPut', FILE)).toEqual(FAULT)
    expect(log).toHaveBeenCalledWith(expect.stringContaining('`authorize` threw'), error)
  })

  test.each([
    [401, "Next's redirect", nextError('NEXT_REDIRECT;replace;/sign-in;307;')],
    [401, "Next's unauthorized", nextError('NEXT_HTTP_ERROR_FALLBACK;401')],
    [401, "SvelteKit's redirect", { status: 303, location: '/sign-in' }],
    [401, 'a redirecting Response', redirect()],
    [429, 'a Response', Response.json({ message: 'Slow down.' }, { status: 429 })],
    [403, 'a Response of 404', Response.json({}, { status: 404 })],
  ])('is a %i if it throws %s', async (status, _, thrown) => {
    const { call, log } = await setUpHandler({ authorize: () => Promise.reject(thrown) })
    expect((await call('signPut', FILE)).status).toBe(status)
    expect(log).not.toHaveBeenCalled()
  })

  test('that reads the body is a fault of the server, not of the request', async () => {
    const { call, log } = await setUpHandler({ authorize: async (request: Request) => (await request.json()).name })
    expect(await call('signPut', FILE)).toEqual(FAULT)
    expect(log.mock.calls[0]![0]).toContain('read already')
  })
})

test('a single PUT needs confirming only where there is an onComplete', async () => {
  const { call } = await setUpHandler()
  expect(Object.keys((await call('signPut', FILE)).body)).toEqual(['key', 'url', 'headers', 'probeId'])
})

describe.each(['whole', 'in parts'] as const)('onComplete, for a file sent %s,', (how) => {
  test.each([
    [{ id: 1 }, { id: 1 }],
    ['text', 'text'],
    [0, 0],
    [null, null],
    [undefined, { size: 3 }],
  ])('giving %j answers %j', async (result, body) => {
    const { call, send } = await setUpHandler({ onComplete: async () => result })
    expect(await call('complete', await send(how))).toEqual({ status: 200, body })
  })

  test('that throws is logged, and runs again at the next request', async () => {
    const error = new Error('The database is down.')
    const onComplete = vi.fn().mockRejectedValueOnce(error).mockResolvedValue({ id: 1 })
    const { call, send, log } = await setUpHandler({ onComplete })
    const completion = await send(how)
    expect(await call('complete', completion)).toEqual(FAULT)
    expect(log).toHaveBeenCalledWith(expect.stringContaining(completion.key), error)
    expect(await call('complete', completion)).toEqual({ status: 200, body: { id: 1 } })
  })
})

test('onComplete answers in its own words with a Response, returned or thrown, but never 404 or a redirect', async () => {
  const onComplete = vi.fn()
  const { call, send } = await setUpHandler({ onComplete })
  const completion = await send('whole')
  const body = { message: 'Your folder is full.' }
  for (const give of [onComplete.mockResolvedValueOnce, onComplete.mockRejectedValueOnce]) {
    give(Response.json(body, { status: 422 }))
    expect(await call('complete', completion)).toEqual({ status: 422, body })
    give(Response.json(body, { status: 404 }))
    expect(await call('complete', completion)).toEqual({ status: 403, body })
    for (const unusable of [redirect(), Response.error(), { id: 1n }]) {
      give(unusable)
      expect(await call('complete', completion)).toEqual(FAULT)
    }
  }
  onComplete.mockResolvedValueOnce(Response.json({ id: 1 }, { status: 201 }))
  expect(await call('complete', completion)).toEqual({ status: 201, body: { id: 1 } })
  onComplete.mockResolvedValueOnce(new Response('Saved'))
  expect(await call('complete', completion)).toEqual({ status: 200, body: 'Saved' })
  onComplete.mockResolvedValueOnce(new Response())
  expect(await call('complete', completion)).toEqual({ status: 200, body: { size: completion.size } })
})

test("of a reply that onComplete fetched, only a success's body goes on", async () => {
  let status = 401
  const headers = { 'Set-Cookie': 'internal=1' }
  const service = closeAfterTest(await serve((_, response) => response.writeHead(status, headers).end('{"id":1}')))
  const { handler, call, send } = await setUpHandler({ onComplete: () => fetch(service.url) })
  const completion = await send('whole')
  expect(await call('complete', completion)).toEqual(FAULT)
  status = 200
  const reply = await handler(post('complete', completion))
  expect([await reply.json(), reply.headers.get('set-cookie')]).toEqual([{ id: 1 }, null])
})
