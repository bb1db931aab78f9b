import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { shareS3Zone } from '../storage/s3Fixture'

const setUp = shareS3Zone()

// Only the PUT is signed by the handler, which labels text.
test.each([
  ['presignedPost', 'text/plain'],
  ['presignedPut', 'text/plain; charset=utf-8'],
])('%s works through plain getUploadParams', async (transport, type) => {
  const { client, bucket, start, arrives } = await setUp({ transport, size: 100_000, name: 'résumé.txt' })
  await start()
  const { key } = await arrives()
  expect((await client.headObject({ Bucket: bucket, Key: key })).ContentType).toBe(type)
})

test('a signature that expires on the way is replaced', async () => {
  const { backend, file, start, until, sha256 } = await setUp({ size: 1000, signing: { expiresIn: 4 } })
  backend.once(/signPut/, { reply: 'hold' })
  await start()
  await expect.poll(() => backend.exchanges[0]?.state).toBe('held')
  await sleep(5500)
  backend.exchanges[0].release()
  // Ceph's refusal reaches the page as a CORS failure, which Chromium logs.
  const { response } = await until({ status: 'done' })
  expect(await sha256(response.key)).toBe(file.sha256)
  expect(backend.matching(/signPut/).length).toBeGreaterThan(1)
})
