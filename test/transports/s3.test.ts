import fc from 'fast-check'
import { s3Adapter } from 'machine-dropzone/s3'
import { afterEach, expect, test, vi } from 'vitest'

const MIB = 2 ** 20
const upload = { key: 'k', uploadId: 'u' }

afterEach(() => vi.useRealTimers())

/** Runs one attempt on a file that has a size and no bytes. */
function attempt(size, callbacks, checkpoint) {
  const unexpected = () => Promise.reject(new Error('unexpected call'))
  const options = {
    signPut: unexpected,
    signPart: unexpected,
    listParts: unexpected,
    abort: unexpected,
    createMultipart: () => upload,
    complete: (request) => request,
    ...callbacks,
  }
  const controller = new AbortController()
  const saveCheckpoint = vi.fn()
  const context = { signal: controller.signal, checkpoint, saveCheckpoint, onProgress() {}, borrowConnection() {} }
  return { result: s3Adapter(options)({ size }, context), controller, saveCheckpoint }
}

const partsOf = (size, partSize) =>
  Array.from({ length: Math.ceil(size / partSize) }, (_, index) => ({
    partNumber: index + 1,
    etag: `"${index}"`,
    size: Math.min(partSize, size - index * partSize),
  }))

test('any size makes at most 10,000 parts, of at least 5 MiB and all equal but the last', async () => {
  const sizes = fc.oneof(fc.integer({ min: 1, max: 100 * MIB }), fc.integer({ min: 1, max: 5 * 2 ** 40 }))
  const property = fc.asyncProperty(sizes, fc.option(fc.nat(64 * MIB), { nil: undefined }), async (size, partSize) => {
    const first = attempt(size, { partSize, multipartThreshold: 0 })
    await expect(first.result).rejects.toThrow('unexpected call')
    const [checkpoint] = first.saveCheckpoint.mock.lastCall
    const parts = partsOf(size, checkpoint.partSize)
    expect(checkpoint.partSize).toBeGreaterThanOrEqual(5 * MIB)
    expect(parts.length).toBeLessThanOrEqual(10_000)

    // With exactly those parts stored, nothing is left to send, even under other options.
    const { reply } = await attempt(size, { partSize: 77 * MIB, listParts: () => ({ parts }) }, checkpoint).result
    expect(reply.parts).toHaveLength(parts.length)
  })
  const edge = 10_000 * 5 * MIB
  await fc.assert(property, {
    seed: 5,
    numRuns: 40,
    examples: [
      [edge, 0],
      [edge + 1, 0],
    ],
  })
})

test('a file too large for one PUT goes in parts whatever the threshold, and one too large for S3 is refused', async () => {
  const large = attempt(5 * 1024 * MIB + 1, { multipartThreshold: Infinity })
  await large.result.catch(() => {})
  expect(large.saveCheckpoint).toHaveBeenCalledWith(expect.objectContaining(upload))
  await expect(attempt(2 ** 46).result).rejects.toMatchObject({
    message: expect.stringContaining('too large for S3'),
    retryable: false,
  })
})

test('a resume pages through more than 1,000 parts', async () => {
  const parts = partsOf(2500 * 5 * MIB, 5 * MIB)
  const listParts = vi.fn(({ partNumberMarker = '0' }) => {
    const page = parts.slice(Number(partNumberMarker), Number(partNumberMarker) + 1000)
    return { parts: page, nextPartNumberMarker: page.length === 1000 ? String(page.at(-1).partNumber) : '0' }
  })
  const { reply } = await attempt(2500 * 5 * MIB, { listParts }, { ...upload, partSize: 5 * MIB }).result
  expect(reply.parts).toEqual(parts)
  expect(listParts.mock.calls.map(([page]) => page.partNumberMarker)).toEqual([undefined, '1000', '2000'])
})

test('a stored part of the wrong size is sent again', async () => {
  const parts = partsOf(15 * MIB, 5 * MIB).with(1, { partNumber: 2, etag: '"short"', size: 9 })
  const signPart = vi.fn(() => Promise.reject(new Error('stop here')))
  const { result } = attempt(15 * MIB, { signPart, listParts: () => ({ parts }) }, { ...upload, partSize: 5 * MIB })
  await expect(result).rejects.toThrow('stop here')
  expect(signPart.mock.calls.map(([part]) => part)).toEqual([{ ...upload, partNumber: 2, size: 5 * MIB }])
})

test('an aborted attempt stops waiting for a creation that hangs, and aborts an id that still comes', async () => {
  vi.useFakeTimers()
  let answer
  const abort = vi.fn()
  const createMultipart = () => new Promise((resolve) => (answer = resolve))
  const { result, controller, saveCheckpoint } = attempt(20 * MIB, { createMultipart, abort })
  controller.abort()
  await Promise.all([expect(result).rejects.toThrow('abort'), vi.advanceTimersByTimeAsync(10_000)])

  answer(upload)
  await vi.waitFor(() => expect(abort).toHaveBeenCalledWith(upload, expect.anything()))
  expect(saveCheckpoint).not.toHaveBeenCalled()
})

test.each([
  [() => ({ key: 'k' }), { code: 'misconfigured', message: "s3Adapter's `createMultipart` gave no `uploadId`" }],
  [() => new Response('<html>Sign in</html>'), { code: 'misconfigured', retryable: false }],
  [() => new Response('', { status: 429, headers: { 'Retry-After': '3' } }), { retryable: true, retryAfter: 3000 }],
  [() => Promise.reject(new TypeError('Failed to fetch')), { code: 'network', retryable: true }],
])("reads a callback's failure (%#)", async (createMultipart, error) => {
  await expect(attempt(20 * MIB, { createMultipart }).result).rejects.toMatchObject(error)
})

test('names a missing callback or a bad size', () => {
  expect(() => s3Adapter({ signPut() {} })).toThrow('needs `createMultipart`')
  expect(() => attempt(1, { partSize: '5MB' })).toThrow('`partSize` must be a number of bytes, not 5MB')
})
