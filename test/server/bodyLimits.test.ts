import { expect, onTestFinished, test, vi } from 'vitest'
import { FILE, setUpHandler } from './handler'

const SMALL_OPERATIONS = ['signPut', 'createMultipart', 'signPart', 'listParts', 'abort']

/** Sends the text in chunks. `parsed` is whether any of it reached `JSON.parse`. */
async function sendText(operation: string, text: string, chunkSize = 65_536) {
  const { handler } = await setUpHandler()
  const bytes = new TextEncoder().encode(text)
  let read = 0
  function pull(controller: ReadableStreamDefaultController): void {
    if (read >= bytes.length) controller.close()
    else controller.enqueue(bytes.subarray(read, (read += chunkSize)))
  }
  const body = new ReadableStream({ pull }, { highWaterMark: 0 })
  const parse = vi.spyOn(JSON, 'parse')
  onTestFinished(() => parse.mockRestore())
  const reply = await handler(new Request(`http://app.test/${operation}`, { method: 'POST', body, duplex: 'half' }))
  const parsed = parse.mock.calls.some(([given]) => given === text)
  return { status: reply.status, message: (await reply.json()).message, parsed, read }
}

const nested = (depth: number): string => '['.repeat(depth) + ']'.repeat(depth)

test.each(SMALL_OPERATIONS)('%s reads no more than 16,000 bytes', async (operation) => {
  const message = 'This request may have at most 16000 bytes.'
  const text = JSON.stringify(FILE).padEnd(1_900_000)
  expect(await sendText(operation, text, 1000)).toEqual({ status: 413, message, parsed: false, read: 17_000 })
})

test.each([...SMALL_OPERATIONS, 'complete'])('%s refuses 2 MB of nesting in its first chunk', async (operation) => {
  const message = 'A request may be nested at most 16 levels deep.'
  expect(await sendText(operation, nested(999_999), 1000)).toEqual({ status: 413, message, parsed: false, read: 1000 })
})

test.each([
  ['empty objects', `[${'{},'.repeat(600_000)}{}]`],
  ['fields', `{${Array.from({ length: 150_000 }, (_, index) => `"${index}":0`)}}`],
])('complete refuses a great many %s without parsing them', async (_, text) => {
  const message = 'A request may hold at most 100000 values.'
  expect(await sendText('complete', text)).toMatchObject({ status: 413, message, parsed: false })
})

test.each([
  [200, 15],
  [413, 16],
])('answers %i where a field of its own is %i levels deep', async (status, depth) => {
  const text = JSON.stringify({ ...FILE, own: JSON.parse(nested(depth)) }).padEnd(16_000)
  expect((await sendText('signPut', text)).status).toBe(status)
})

test('brackets and quotes in a name are no nesting, wherever a chunk ends', async () => {
  const text = JSON.stringify({ ...FILE, name: `\\"${'[{'.repeat(20)}ü\\` })
  expect(await sendText('signPut', text, 1)).toMatchObject({ status: 200, parsed: true })
  expect((await sendText('signPut', text.replace(/}$/, `,"own":${nested(16)}}`), 1)).status).toBe(413)
})
