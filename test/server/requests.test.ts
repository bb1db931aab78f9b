import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { CREDENTIALS, FILE, MAX_BYTES, post, setUpHandler } from './handler'

const UUID = '01234567-89ab-cdef-0123-456789abcdef'
const UPLOAD = { key: `uploads/ada/${UUID}-3/a.png`, uploadId: 'id' }
const PART = { partNumber: 1, etag: '"e"', size: 3 }

const VALID: Record<string, Record<string, unknown>> = {
  signPut: FILE,
  createMultipart: FILE,
  signPart: { ...UPLOAD, partNumber: 1, size: 3 },
  listParts: { ...UPLOAD, partNumberMarker: '1' },
  complete: { ...UPLOAD, size: 3, parts: [PART] },
  abort: UPLOAD,
}
const OPERATIONS = Object.keys(VALID)

const notA = (type: string) => fc.jsonValue({ maxDepth: 2 }).filter((value) => typeof value !== type)
const either = (any: fc.Arbitrary<unknown>, ...edges: unknown[]) => fc.oneof(any, fc.constantFrom(...edges))
const badPartNumber = either(notA('number'), undefined, 0, -1, 1.5, 10_001, '1')
const badEtag = either(notA('string'), undefined, '', 'a\nb')

const BAD_VALUES: Record<string, fc.Arbitrary<unknown>> = {
  name: notA('string'),
  type: either(notA('string'), undefined, 'a/b\r\nX-Amz-Acl: public-read', 'imäge/png', 'a'.repeat(256)),
  size: either(notA('number'), undefined, -1, 0.5, 1e300, '3'),
  key: either(notA('string'), undefined, '', [UPLOAD.key], 'a'.repeat(1025)),
  uploadId: either(notA('string'), undefined, '', ' ', '\ud800', 'a'.repeat(1025)),
  partNumber: badPartNumber,
  partNumberMarker: either(notA('string'), '', '-1', '1e3', '10001'),
  parts: fc.oneof(
    either(notA('object'), undefined, null, {}, [null], [PART, PART], [{ ...PART, partNumber: 2 }, PART]),
    badPartNumber.map((partNumber) => [{ ...PART, partNumber }]),
    badEtag.map((etag) => [{ ...PART, etag }]),
    notA('number').map((size) => [{ ...PART, size }]),
  ),
}

const foreignKey = fc.oneof(
  fc.string({ unit: 'binary', minLength: 1 }),
  fc.constantFrom('grace', 'ad', 'adam', 'Ada', 'ada/../grace', 'ada/x', 'ada%2F..', '').chain((folder) => {
    return fc.constantFrom(`uploads/${folder}/${UUID}`, `uploads/${folder}/${UUID}-3/a.png`)
  }),
  fc.constantFrom('..', '.', '../../grace/a', 'a/b', 'a\\b', 'a\n', '').map((name) => `uploads/ada/${UUID}-3/${name}`),
  fc.constantFrom('uploads/ada/', `/${UPLOAD.key}`, `other/ada/${UUID}`, `uploads/ada/${UUID}\n`),
)

type BadRequest = { status: number; operation: string; body?: unknown; init?: RequestInit }

const anyOperation = fc.constantFrom(...OPERATIONS)
const withField = (status: number, operations: string[], field: string, values: fc.Arbitrary<unknown>) =>
  fc
    .tuple(fc.constantFrom(...operations), values)
    .map(([operation, value]) => ({ status, operation, body: { ...VALID[operation], [field]: value } }))
const withInit = (status: number, init: fc.Arbitrary<RequestInit>) =>
  fc.record({ status: fc.constant(status), operation: anyOperation, init })
const operationsWith = (field: string) => OPERATIONS.filter((operation) => field in VALID[operation]!)
const headersOf = (...choices: Record<string, string>[]) => fc.constantFrom(...choices).map((headers) => ({ headers }))

const badRequest: fc.Arbitrary<BadRequest> = fc.oneof(
  ...Object.entries(BAD_VALUES).map(([field, values]) => withField(400, operationsWith(field), field, values)),
  withInit(400, fc.record({ body: fc.oneof(fc.string(), fc.json(), fc.uint8Array(), fc.constant(null)) })),
  withInit(401, headersOf({ 'X-User': '' })),
  withField(403, operationsWith('key'), 'key', foreignKey),
  withInit(403, headersOf({ 'Sec-Fetch-Site': 'cross-site' }, { Origin: 'http://other.test' }, { Origin: 'null' })),
  withInit(405, fc.record({ method: fc.constantFrom('GET', 'PUT', 'DELETE', 'OPTIONS'), body: fc.constant(null) })),
  fc
    .constantFrom('', 'signPost', 'SIGNPUT', 'constructor', '__proto__', '%')
    .map((operation) => ({ status: 405, operation })),
  withField(413, operationsWith('type'), 'size', fc.integer({ min: MAX_BYTES + 1 })),
  withField(415, operationsWith('type'), 'type', fc.constantFrom('text/html', 'video/mp4', 'text/html;a=image/png')),
)

const authorize = ({ headers }: Request) => headers.get('x-user') ?? 'ada'

test('each malformed or foreign request gets its 4xx, and nothing is signed or sent to S3', async () => {
  const onComplete = vi.fn()
  const { handler, client, s3, log, call } = await setUpHandler({ authorize, accept: 'image/*', onComplete })
  const signing = vi.spyOn(client.config, 'credentials')
  const property = fc.asyncProperty(badRequest, async ({ status, operation, body = VALID[operation], init }) => {
    const reply = await handler(
      new Request(post(operation, body).url, { method: 'POST', body: JSON.stringify(body), ...init }),
    )
    expect(reply.status).toBe(status)
    const text = await reply.text()
    expect(JSON.parse(text)).toEqual({ message: expect.stringMatching(/^[^\n]{1,100}$/) })
    for (const secret of [...Object.values(CREDENTIALS), 'X-Amz', '.ts:']) expect(text).not.toContain(secret)
  })
  await fc.assert(property, { seed: 10, numRuns: 2000 })
  expect([s3.exchanges, signing.mock.calls, onComplete.mock.calls, log.mock.calls]).toEqual([[], [], [], []])

  // Each refusal was for its one fault: without it, the requests get through, and the spy sees them.
  const statuses = []
  for (const operation of OPERATIONS) statuses.push((await call(operation, VALID[operation])).status)
  expect(statuses).toEqual([200, 200, 200, 404, 404, 404])
  expect(signing).toHaveBeenCalled()
})

test('a refusal names the field', async () => {
  const { call } = await setUpHandler()
  expect((await call('signPart', { ...UPLOAD, size: 3 })).body.message).toBe('`partNumber` is missing.')
  expect((await call('abort', { ...UPLOAD, key: 7 })).body.message).toBe("`key` must be an upload's key.")
  expect((await call('abort', null)).body.message).toBe('The body must be a JSON object.')
})

test.each([
  [200, { 'Sec-Fetch-Site': 'same-origin', Origin: 'https://public.test' }],
  [200, { Origin: 'https://app.test' }],
  [200, { Origin: 'https://public.test', 'X-Forwarded-Host': 'public.test' }],
  [200, { 'Sec-Fetch-Site': 'cross-site', 'Content-Type': 'Application/JSON; charset=utf-8' }],
  [403, { 'Sec-Fetch-Site': 'cross-site', 'Content-Type': 'text/plain; application/json' }],
  [403, { 'Sec-Fetch-Site': 'same-site' }],
])('answers %i to a request with %j', async (status, headers) => {
  const { call } = await setUpHandler()
  expect((await call('signPut', FILE, headers)).status).toBe(status)
})

test.each([
  [{}, 21],
  [{ 'Content-Length': '10' }, 21],
  [{ 'Content-Length': '2000001' }, 0],
])('refuses an endless body with %j after %i chunks', async (headers, expected) => {
  const { handler } = await setUpHandler()
  const pull = vi.fn((controller) => controller.enqueue(new Uint8Array(100_000)))
  const body = new ReadableStream({ pull }, { highWaterMark: 0 })
  const reply = await handler(
    new Request('http://app.test/complete', { method: 'POST', body, headers, duplex: 'half' }),
  )
  expect(reply.status).toBe(413)
  expect(pull).toHaveBeenCalledTimes(expected)
})

test('has room for the list of 10,000 parts', async () => {
  const { call } = await setUpHandler()
  const parts = Array.from({ length: 10_000 }, (_, index) => ({
    partNumber: index + 1,
    etag: `"${'e'.repeat(64)}"`,
    size: 5e9,
  }))
  expect((await call('complete', { ...UPLOAD, size: 3, parts })).status).toBe(404)
})
