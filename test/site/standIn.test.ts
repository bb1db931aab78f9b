import { expect, test } from 'vitest'
import { memoryStorage } from '../../site/live/standIn/memoryStorage'
import { createUploadHandler } from '../../src/handler'
import { clientOf, fileOf, largeFile, PART } from '../handler/client'

function handlerWithRoomFor(capacity: number) {
  const uploads = createUploadHandler({ storage: memoryStorage(capacity), maxBytes: 1e9, authorize: () => 'reader' })
  const bytesOf = async (id: string) => Buffer.from(await new Response((await uploads.get(id))!.stream()).arrayBuffer())
  return { uploads, bytesOf, ...clientOf(uploads) }
}

test('the storage in memory gives back a small file, and one that came in parts', async () => {
  const { batch, sendParts, complete, bytesOf } = handlerWithRoomFor(2 * PART)
  const [small, large] = [fileOf('some text'), largeFile()]
  const [answer] = await batch(small.frame)
  expect(await bytesOf(answer.body.id)).toEqual(small.bytes)
  await sendParts(large)
  expect((await bytesOf((await complete(large)).body.id)).equals(large.bytes)).toBe(true)
})

test('it finishes no file that lacks a part', async () => {
  const { begin, part, complete } = handlerWithRoomFor(2 * PART)
  const file = largeFile()
  expect(await part(file, (await begin(file)).body, 0)).toBe(200)
  expect((await complete(file)).status).toBe(409)
})

test('it refuses what would not fit, until a file is deleted', async () => {
  const { uploads, batch, begin } = handlerWithRoomFor(15)
  const [first] = await batch(fileOf('ten bytes.').frame)
  const isFull = { status: 507, body: { message: expect.stringContaining('full') } }
  expect(await batch(fileOf('ten bytes.').frame)).toMatchObject([isFull])
  expect(await begin(largeFile())).toMatchObject(isFull)
  await uploads.delete(first.body.id)
  expect(await batch(fileOf('ten bytes.').frame)).toMatchObject([{ status: 200 }])
})
