import { expect, test } from 'vitest'
import { noiseFile } from '../storage/fixtures'
import { HIDDEN_ETAG, PART, s3Error, shareS3Zone } from '../storage/s3Fixture'
import { shareZonePage } from './support/zones'

const setUp = shareS3Zone(shareZonePage())

test.each([
  [0, 'text/plain; charset=utf-8'],
  // Noise is not UTF-8.
  [1000, 'text/plain'],
  [PART, 'text/plain'],
])('sends %i bytes as one PUT, as %s', async (size, type) => {
  const { client, bucket, start, arrives, calls } = await setUp({ size, name: 'notes.txt' })
  await start()
  const { key } = await arrives()
  expect(calls()).toEqual(['signPut'])
  expect((await client.headObject({ Bucket: bucket, Key: key })).ContentType).toBe(type)
})

test('sends a larger file in equal parts, with no header that was not signed and no checksum', async () => {
  const { storage, file, start, arrives, calls } = await setUp({ name: 'notes.txt' })
  await start()
  expect((await arrives()).reply).toEqual({ size: file.size })

  expect(calls()).toEqual(['createMultipart', 'complete'])
  expect(storage.exchanges.map(({ bytes }) => bytes).sort()).toEqual([100, PART, PART])
  for (const { headers, url } of storage.exchanges) {
    expect(Object.keys(headers).filter((name) => /^x-|content-type/.test(name))).toEqual([])
    expect(url).not.toMatch(/checksum/i)
  }
})

test('sends parts in parallel within the overall limit, and gives a new file the next free connection', async () => {
  const { storage, backend, start, pick, rows, arrives } = await setUp({ size: 5 * PART, props: { concurrency: 3 } })
  const held = () => storage.exchanges.filter(({ state }) => state === 'held')
  storage.decide = () => ({ reply: 'hold' })
  await start()
  await expect.poll(held).toHaveLength(3)
  // Parts 4 and 5 are signed only when their turn comes.
  expect(backend.matching(/signPart/)).toHaveLength(3)

  await pick(noiseFile(10, 'small.txt').path)
  await expect.poll(async () => (await rows())[1]?.phase).toBe('queued')
  expect(backend.matching(/signPut/)).toHaveLength(0)
  storage.matching(/partNumber=2/)[0].release()
  await expect.poll(() => storage.exchanges.length).toBe(4)
  expect(storage.exchanges[3].url).not.toMatch('partNumber')

  await expect.poll(held).toHaveLength(3)
  storage.decide = () => undefined
  held().forEach(({ release }) => release())
  await arrives()
})

test('sends only the missing parts after a pause', async () => {
  const { storage, start, command, until, arrives, calls, partsSent } = await setUp({ props: { concurrency: 1 } })
  storage.once(/partNumber=2/, { stallAfter: 1000 })
  await start()
  await expect.poll(() => storage.exchanges[1]?.state).toBe('stalled')
  await command('pause')
  await until({ phase: 'paused' })
  await command('resume')
  await arrives()
  expect(partsSent()).toEqual([1, 2, 2, 3])
  expect(calls()).toEqual(['createMultipart', 'listParts', 'complete'])
})

test('after an interruption, sends one part alone before it goes parallel again', async () => {
  const { storage, backend, start, command } = await setUp()
  const held = () => storage.exchanges.filter(({ state }) => state === 'held')
  storage.decide = () => ({ stallAfter: 0 })
  await start()
  await expect.poll(() => storage.exchanges.length).toBe(3)
  await command('pause')
  storage.decide = () => ({ reply: 'hold' })
  await command('resume')
  await expect.poll(held).toHaveLength(1)
  expect(backend.matching(/signPart/)).toHaveLength(4)
  held()[0].release()
  await expect.poll(held).toHaveLength(2)
})

test('lets the other parts arrive when one fails, and signs that one afresh', async () => {
  const { storage, backend, start, arrives, partsSent } = await setUp()
  storage.once(/partNumber=1/, { answer: { status: 503, body: s3Error('SlowDown', 'Reduce your request rate.') } })
  await start()
  await arrives()
  expect(partsSent().sort()).toEqual([1, 1, 2, 3])
  expect(backend.matching(/signPart/)).toHaveLength(4)
})

test.each([
  [403, 'AccessDenied', 'Request has expired'],
  [400, 'ExpiredToken', 'The provided token has expired.'],
  [400, 'RequestTimeout', 'Your socket connection to the server was not read from or written to.'],
])('signs again and retries after %i %s', async (status, code, message) => {
  const { storage, start, arrives, calls } = await setUp({ size: 1000 })
  storage.once(/^PUT/, { answer: { status, body: s3Error(code, message) } })
  await start()
  await arrives()
  expect(calls()).toEqual(['signPut', 'signPut'])
})

test("fails at once on any other refusal, with S3's reason", async () => {
  const { storage, start, until, calls } = await setUp({ size: 1000 })
  storage.once(/^PUT/, { answer: { status: 403, body: s3Error('AccessDenied', 'Access Denied') } })
  await start()
  await until({ status: 'error_upload', error: { message: 'S3 replied 403: AccessDenied: Access Denied' } })
  expect(calls()).toEqual(['signPut'])
})

test("shows the backend's refusal", async () => {
  const { start, until, calls } = await setUp({ signing: { maxBytes: 10 } })
  await start()
  await until({ status: 'error_upload', error: { status: 413, message: expect.stringContaining('at most 10 bytes') } })
  expect(calls()).toEqual(['createMultipart'])
})

test('fails at once when CORS hides the ETag, and names the setting', async () => {
  const { storage, start, until, calls } = await setUp()
  storage.decide = ({ url }) => (url.includes('partNumber=3') ? HIDDEN_ETAG : { stallAfter: 0 })
  await start()
  await until({ error: { code: 'misconfigured', message: expect.stringMatching(/"ETag" to ExposeHeaders/) } })
  expect(calls()).toEqual(['createMultipart'])
})

test("counts a hang after the last part's last byte as a stall", async () => {
  const { storage, start, arrives, calls } = await setUp({ props: { stallTimeout: 1500 } })
  storage.once(/partNumber=3/, { reply: 'hold' })
  await start()
  await arrives()
  expect(calls()).toContain('listParts')
})
