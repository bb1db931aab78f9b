import { S3Client } from '@aws-sdk/client-s3'
import { expect, test, vi } from 'vitest'
import { FILE, post, setUpHandler } from './handler'

const TIMED_OUT = { status: 504, body: { message: 'The storage did not answer in time.' } }
/** As many connections as the SDK keeps. */
const POOL = 50

const isHeld = ({ state }: { state: string }): boolean => state === 'held'

test('a bucket that has stopped answering does not use up the connections for good', async () => {
  const { s3, call, log } = await setUpHandler({ storageTimeout: 1000 })
  s3.decide = () => ({ reply: 'hold' })
  const calls = Array.from({ length: POOL + 5 }, () => call('createMultipart', FILE))
  expect(await Promise.all(calls)).toEqual(calls.map(() => TIMED_OUT))
  expect(log.mock.calls[0]![0]).toContain('CreateMultipartUpload')
  await expect.poll(() => s3.exchanges.some(isHeld)).toBe(false)
  s3.decide = () => undefined
  expect((await call('createMultipart', FILE)).status).toBe(200)
})

test.each([
  ['listParts', /^GET/],
  ['abort', /^DELETE/],
  ['complete', /^GET/],
  ['complete', /^POST/],
  ['complete', /^HEAD/],
])('%s stops waiting for %s when its own request ends', async (operation, pattern) => {
  const { s3, handler, send, log } = await setUpHandler()
  const completion = await send('in parts')
  s3.once(pattern, { reply: 'hold' })
  const browser = new AbortController()
  const reply = handler(new Request(post(operation, completion), { signal: browser.signal }))
  await expect.poll(() => s3.exchanges.some(isHeld)).toBe(true)
  browser.abort()
  await expect.poll(() => s3.exchanges.some(isHeld)).toBe(false)
  expect((await reply).status).toBe(503)
  expect(log).not.toHaveBeenCalled()
})

test('joining the parts may take longer than any other call, but not for ever', async () => {
  const { s3, call, send } = await setUpHandler({ storageTimeout: 20_000 })
  const completion = await send('in parts')
  s3.once(/^POST/, { reply: 'hold' })
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true })
  try {
    const answered = vi.fn()
    const reply = call('complete', completion).finally(answered)
    await expect.poll(() => s3.exchanges.some(isHeld)).toBe(true)
    await vi.advanceTimersByTimeAsync(9 * 60_000)
    expect(answered).not.toHaveBeenCalled()
    await vi.advanceTimersByTimeAsync(60_000)
    expect(await reply).toEqual(TIMED_OUT)
  } finally {
    vi.useRealTimers()
  }
})

test.each(['signPut', 'createMultipart'])('%s does not wait for ever for credentials', async (operation) => {
  const { s3 } = await setUpHandler()
  const client = new S3Client({ endpoint: s3.url, region: 'us-east-1', credentials: () => new Promise(() => {}) })
  const { call } = await setUpHandler({ client, storageTimeout: 50 })
  expect(await call(operation, FILE)).toEqual(TIMED_OUT)
})
