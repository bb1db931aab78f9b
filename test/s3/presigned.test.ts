import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { shareS3Zone } from '../storage/s3Fixture'

const setUp = shareS3Zone()

test.each(['presignedPost', 'presignedPut'])('%s works through plain getUploadParams', async (transport) => {
  const { client, bucket, start, arrives } = await setUp({ transport, size: 100_000, name: 'résumé.txt' })
  await start()
  const { key } = await arrives()
  expect((await client.headObject({ Bucket: bucket, Key: key })).ContentType).toBe('text/plain')
})

test('a signature that expires on the way is replaced', async () => {
  const { backend, storage, start, arrives } = await setUp({ size: 1000, signing: { expiresIn: 4 } })
  backend.once(/signPut/, { reply: 'hold' })
  await start()
  await expect.poll(() => backend.exchanges[0]?.state).toBe('held')
  await sleep(5500)
  backend.exchanges[0].release()
  await arrives()
  expect(storage.exchanges.map(({ status }) => status)).toEqual([403, 200])
})
