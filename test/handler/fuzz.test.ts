// Each input gets a 4xx or a right result. FUZZ_RUNS and FUZZ_SEED give a longer or another run.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { contentsFor, shareUploadStack } from '../storage/uploadStack'
import { sha256 } from '../support/uploadServer'
import { answersIn, clientOf, fileOf, frame, PNG } from './client'

const startStack = shareUploadStack()
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 23), numRuns: Number(process.env.FUZZ_RUNS ?? 200) }
const TIMEOUT = 300 * RUNS.numRuns

const isRefusal = (status) => status >= 400 && status < 500
const token = fc.stringMatching(/^[\da-f]{32}$/)
const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'./\\: a\0%\ud800') }))
const bytes = fc.uint8Array({ maxLength: 60 }).map((array) => Buffer.from(array))

/** Each changes a body in one place. */
const edit = fc.tuple(
  fc.nat(),
  fc.nat(4),
  fc.oneof(
    bytes,
    fc.constantFrom(...'09 -\n').map((char) => Buffer.from(char)),
  ),
)
const edited = (body, edits) =>
  edits.reduce((now, [place, cut, insert]) => {
    const at = place % (now.length + 1)
    return Buffer.concat([now.subarray(0, at), insert, now.subarray(cut === 4 ? now.length : at + cut)])
  }, body)

async function setUp() {
  const stack = await startStack('disk')
  return { ...stack, ...clientOf(stack.uploads) }
}

test('a damaged batch stores only files that were sent, and those whole', { timeout: TIMEOUT }, async () => {
  const { call, uploads, contents, sha256: storedHash } = await setUp()
  const seen = new Set()
  await fc.assert(
    fc.asyncProperty(
      fc.array(bytes, { minLength: 1, maxLength: 3 }),
      fc.array(edit, { maxLength: 3 }),
      async (all, edits) => {
        const files = all.map((content, index) => fileOf(content, { name: `file ${index}` }))
        const body = edited(Buffer.concat(files.map((file) => file.frame)), edits)
        const answers = await answersIn(await call('v1/files', { method: 'PUT', body }))
        if (edits.length === 0) expect(answers.map(({ status }) => status)).toEqual(files.map(() => 200))
        for (const { status, body: answer } of answers) {
          seen.add(status)
          if (isRefusal(status)) continue
          expect(await storedHash(answer.id)).toBe(sha256(files.find(({ json }) => json.name === answer.name).bytes))
          await uploads.delete(answer.id)
        }
        expect(await contents()).toEqual([])
      },
    ),
    RUNS,
  )
  expect([...seen].sort()).toEqual([200, 400])
})

test('any JSON for any operation is refused or done, and stays within the storage', { timeout: TIMEOUT }, async () => {
  const { call, uploads, contents } = await setUp()
  const field = (right) => fc.oneof({ weight: 12, arbitrary: right }, { weight: 1, arbitrary: fc.jsonValue() })
  const message = fc.record({
    token: field(token),
    name: field(anyText),
    type: field(fc.oneof(fc.string(), fc.constantFrom('', 'image/png', 'text/html;a="', 'a/b,c/d'))),
    size: field(fc.constant(4)),
    relativePath: field(anyText),
    data: fc.jsonValue(),
    offset: field(fc.nat()),
    ids: field(fc.array(token)),
  })
  const json = fc.oneof(
    { weight: 8, arbitrary: message.map((value) => JSON.stringify(value)) },
    { weight: 1, arbitrary: fc.oneof(fc.json(), anyText) },
  )
  const operation = fc.constantFrom('files', 'files', 'files', 'begin', 'sign', 'complete', 'discard', 'renew')
  let stored = 0
  await fc.assert(
    fc.asyncProperty(operation, json, async (name, text) => {
      const init = { method: name === 'files' ? 'PUT' : 'POST', body: frame(text, Buffer.from('text')) }
      const [{ status, body }] = await answersIn(await call(`v1/${name}`, init))
      if (status !== 200) expect(status).toSatisfy(isRefusal)
      else if (name === 'begin') await call('v1/discard', init).then(answersIn)
      else if (name === 'files') {
        const upload = await uploads.get(body.id)
        expect(upload.name).not.toMatch(/[/\\\0]|^\.*$/)
        expect(upload.relativePath ?? 'a').not.toMatch(/^\/|\\|^[a-z]:|(^|\/)\.\.?(\/|$)/i)
        expect(await (await call(`files/${body.id}`)).text()).toBe('text')
        expect(await contents()).toEqual(contentsFor(body.id))
        await uploads.delete(body.id)
        stored++
      }
      expect(await contents()).toEqual([])
    }),
    RUNS,
  )
  expect(stored).toBeGreaterThan(RUNS.numRuns / 10)
})

test('any parts at any addresses leave the file whole, or unfinished', { timeout: TIMEOUT }, async () => {
  const { call, begin, complete, sha256: storedHash } = await setUp()
  const number = fc.oneof(
    { weight: 9, arbitrary: fc.nat(12) },
    { weight: 1, arbitrary: fc.oneof(fc.integer(), fc.double(), fc.string()) },
  )
  const part = fc.record({
    offset: fc.oneof(fc.constant(0), number),
    size: fc.oneof(fc.constant(10), number),
    edits: fc.array(edit, { maxLength: 1 }),
  })
  const outcomes = new Set()
  await fc.assert(
    fc.asyncProperty(fc.array(part, { maxLength: 4 }), async (parts) => {
      const file = fileOf('0123456789')
      const held = new Set()
      await begin(file)
      for (const { offset, size, edits } of parts) {
        const content = file.bytes.subarray(Number(offset), Number(offset) + Number(size))
        const query = new URLSearchParams({ token: file.token, offset, size, sha256: sha256(content) })
        const { status } = await call(`v1/part?${query}`, { method: 'PUT', body: edited(content, edits) })
        if (status === 200) for (const digit of content) held.add(digit)
        else expect(status).toSatisfy(isRefusal)
      }
      const { status, body } = await complete(file)
      outcomes.add(status)
      expect(status).toBe(held.size === 10 ? 200 : 409)
      if (status === 200) expect(await storedHash(body.id)).toBe(sha256(file.bytes))
    }),
    RUNS,
  )
  expect(outcomes.size).toBe(2)
})

test('any first bytes get a type', { timeout: TIMEOUT }, async () => {
  const { whole } = await setUp()
  const starts = [
    '504b0304',
    '49443304',
    '1a45dfa3',
    '4949 2a00',
    '3026b2758e66cf11a6d9',
    PNG.toString('hex', 0, 8),
    'fffe',
    '1f8b08',
  ]
  const start = fc.constantFrom(...starts).map((hex) => Buffer.from(hex.replace(' ', ''), 'hex'))
  await fc.assert(
    fc.asyncProperty(start, fc.uint8Array({ maxLength: 300, size: 'max' }), async (signature, rest) => {
      const { body } = await whole(fileOf(Buffer.concat([signature, rest]), { name: 'a' }))
      expect(body.type).toMatch(/^\w+\/[\w.+-]+$/)
    }),
    RUNS,
  )
})

test('any path and range gets a 4xx, or the bytes that the reply says', { timeout: TIMEOUT }, async () => {
  const { call, whole } = await setUp()
  const { id } = (await whole(fileOf('0123456789'))).body
  const path = fc.oneof(
    { weight: 4, arbitrary: fc.constant(`files/${id}`) },
    { weight: 1, arbitrary: anyText.map((text) => `files/${text}`) },
  )
  const range = fc.string({ unit: fc.constantFrom(...'0159--,x.'), maxLength: 6 })
  await fc.assert(
    fc.asyncProperty(path, range, async (route, span) => {
      const reply = await call(route, { headers: { range: `bytes=${span}` } })
      if (isRefusal(reply.status)) return
      const [first, last] = (reply.headers.get('content-range') ?? '0-9').match(/\d+/g).map(Number)
      expect(await reply.text()).toBe('0123456789'.slice(first, last + 1))
    }),
    RUNS,
  )
})
