// Backends that were written before the wire format had `utf8` and `probeId`.
import { writeFileSync } from 'node:fs'
import { json } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { noiseFile, shareS3, shareZonePage } from '../storage/fixtures'
import { closeAfterTest } from '../support/fixtures'
import { serve, withCors } from '../support/serve'
import { createTempFolder } from '../support/tempFolder'

const openZone = shareZonePage()
const makeBucket = shareS3()

/** It refuses a field that it does not know, as Jackson, pydantic's `forbid` and Zod's `strict` do. */
async function setUp({ refusal = 400, options = {} } = {}) {
  const s3 = await makeBucket()
  const calls: string[] = []
  const backend = await serve(
    withCors(async (request, response) => {
      const input = (await json(request)) as object
      if ('utf8' in input) return void response.writeHead(refusal).end()
      calls.push(request.url!.slice(1))
      const headers = { 'Content-Type': 'application/json' }
      const reply = await fetch(s3.backend.url + request.url, { method: 'POST', headers, body: JSON.stringify(input) })
      response.writeHead(reply.status, headers).end(JSON.stringify({ ...(await reply.json()), probeId: undefined }))
    }),
  )
  return { s3, calls, zone: await openZone({ transport: 's3', url: closeAfterTest(backend).url, options }) }
}

test.each([
  [400, {}, ['signPut']],
  [422, { multipartThreshold: 1 }, ['createMultipart', 'signPart', 'complete']],
])('text that is not UTF-8 goes to a backend that answers %i to a new field', async (refusal, options, expected) => {
  const { zone, calls } = await setUp({ refusal, options })
  const path = closeAfterTest(createTempFolder()).path('latin1.txt')
  writeFileSync(path, 'Grüße aus Köln', 'latin1')
  await zone.pick(path)
  await zone.until({ status: expect.stringMatching(/^(done|error)/) })
  expect([(await zone.row())!.status, calls]).toEqual(['done', expected])
})

test('a backend that gives no probeId is not asked about a broken PUT', async () => {
  const { s3, zone, calls } = await setUp()
  const file = noiseFile(3000)
  s3.storage.once(/^PUT/, { cutAfter: 0 })
  await zone.pick(file.path)
  const { response } = await zone.until({ status: 'done' })
  expect([await s3.sha256(response!.key!), calls]).toEqual([file.sha256, ['signPut', 'signPut']])
})

test("a callback for `complete` is not given the handler's probeId", async () => {
  const s3 = await makeBucket()
  const zone = await openZone({ transport: 's3WithOwnComplete', url: s3.backend.url })
  const file = noiseFile(3000)
  s3.storage.once(/^PUT/, { cutAfter: 0 })
  await zone.pick(file.path)
  const { response } = await zone.until({ status: 'done' })
  expect(await s3.sha256(response!.key!)).toBe(file.sha256)
})
