// Replies that the proxy gives in the bucket's place. They are the same on any server, so `test:s3` leaves them out.
import { expect, test } from 'vitest'
import { s3Error, shareS3Zone } from '../storage/s3Fixture'
import { closeAfterTest } from '../support/fixtures'
import { serve, withCors } from '../support/serve'

const setUp = shareS3Zone()
const PAGE = '<!doctype html><title>Sign in</title>'

test('a PUT that stored nothing is never a success, whatever its status', async () => {
  const elsewhere = closeAfterTest(
    await serve({
      '/login': withCors((_, response) => response.writeHead(200, { ETag: '"page"' }).end(PAGE)),
      '/blank': withCors((_, response) => response.end()),
    }),
  )
  const { storage, start, command, until, arrives } = await setUp({ size: 1000, props: { maxRetries: 0 } })
  const cases = [
    [{ status: 301, body: s3Error('PermanentRedirect', 'Use another endpoint.') }, 'S3 replied 301: PermanentRedirect'],
    [{ status: 303, headers: { Location: `${elsewhere.url}/login` } }, 'redirected'],
    [{ status: 200, body: PAGE }, 'A web page answered'],
    [{ status: 303, headers: { Location: `${elsewhere.url}/blank` } }, 'redirected'],
    [{ status: 200, body: `\uFEFF\n${s3Error('InternalError', 'Try again.')}` }, 'InternalError: Try again.'],
    [{ status: 200, body: '{"error":"No room"}' }, 'No room'],
  ]
  for (const [index, [answer, message]] of cases.entries()) {
    storage.once(/^PUT/, { answer })
    await (index === 0 ? start() : command('restart'))
    await until({ error: { message: expect.stringContaining(message) } })
  }
  await command('restart')
  await arrives()
  expect(storage.exchanges).toHaveLength(cases.length + 1)
})

test('a part that is answered 200 with an error and an ETag is sent again', async () => {
  const { storage, start, arrives, partsSent } = await setUp()
  storage.once(/partNumber=3/, {
    answer: { status: 200, headers: { ETag: '"a"' }, body: s3Error('InternalError', '') },
  })
  await start()
  await arrives()
  expect(partsSent().sort()).toEqual([1, 2, 3, 3])
})

test('a PUT follows a 307 to the same object', async () => {
  const { storage, start, arrives, calls } = await setUp({ size: 1000 })
  storage.decide = ({ url }) =>
    storage.exchanges.length === 1 && { answer: { status: 307, headers: { Location: `${url}&moved` } } }
  await start()
  await arrives()
  expect([storage.exchanges.length, calls()]).toEqual([2, ['signPut']])
})

test('signs again after each wording of an expired signature or token', async () => {
  const refusals = [
    [403, 'AccessDenied', ''],
    [400, 'ExpiredRequest', 'Presigned URL or request signature has expired.'],
    [400, 'TokenRefreshRequired', 'The provided token must be refreshed.'],
    [403, 'AccessDenied', 'Request is not valid yet'],
  ]
  const { storage, start, arrives, calls } = await setUp({ size: 1000, props: { maxRetries: refusals.length } })
  for (const [status, code, message] of refusals)
    storage.once(/^PUT/, { answer: { status, body: s3Error(code, message) } })
  await start()
  await arrives()
  expect(calls()).toHaveLength(refusals.length + 1)
})

test('a missing bucket fails at once, and a restart continues the same upload', async () => {
  const { storage, start, command, until, arrives, calls } = await setUp({ props: { concurrency: 1 } })
  storage.decide = ({ url }) =>
    url.includes('partNumber=3') && { answer: { status: 404, body: s3Error('NoSuchBucket', '') } }
  await start()
  await until({ error: { message: 'S3 replied 404: NoSuchBucket' } })
  await command('restart')
  await expect.poll(() => storage.exchanges.length).toBe(4)
  await until({ status: 'error_upload' })
  storage.decide = () => undefined
  await command('restart')
  await arrives()
  expect(calls()).toEqual(['createMultipart', 'listParts', 'listParts', 'complete'])
})

test('an upload whose URLs are refused without CORS headers is replaced', async () => {
  const { storage, start, until, sha256, file, unfinished, backend } = await setUp({ props: { concurrency: 1 } })
  const idOf = ({ url }) => /uploadId=([^&]+)/.exec(url)[1]
  const answer = { status: 404, headers: { 'Access-Control-Allow-Origin': 'null' } }
  storage.decide = (exchange) => idOf(exchange) === idOf(storage.exchanges[0]) && { answer }
  await start()
  expect(await sha256((await until({ status: 'done' })).response.key)).toBe(file.sha256)
  expect(backend.matching(/createMultipart/)).toHaveLength(2)
  await expect.poll(unfinished).toEqual([])
})

test('gives up when every new upload vanishes after its first part, and a restart tries again', async () => {
  const { storage, backend, start, command, until } = await setUp({ props: { concurrency: 1, maxRetries: 1 } })
  storage.decide = ({ url }) =>
    url.includes('partNumber=2') && { answer: { status: 404, body: s3Error('NoSuchUpload', '') } }
  await start()
  await until({ status: 'error_upload', error: { status: 404 } })
  expect(backend.matching(/createMultipart/).length).toBeLessThanOrEqual(4)
  storage.decide = () => undefined
  await command('restart')
  await until({ status: 'done' })
})

test("the app's headers and cookies go to the endpoint, and never to the bucket", async () => {
  const options = { headers: { 'X-User': 'ada', 'content-type': 'text/plain' }, withCredentials: true }
  const { page, backend, storage, start, arrives } = await setUp({ size: 1000, name: 'a.png', options })
  await page.evaluate("document.cookie = 'session=1'")
  await start()
  expect((await arrives()).key).toMatch(/\/ada\/.*\/a\.png$/)
  expect(backend.exchanges[0].headers).toMatchObject({ cookie: 'session=1', 'content-type': 'application/json' })
  const { cookie, 'x-user': user, 'content-type': type } = storage.exchanges[0].headers
  expect([cookie, user, type]).toEqual([undefined, undefined, 'image/png'])
})
