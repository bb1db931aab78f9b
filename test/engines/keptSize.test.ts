import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { MIB } from '../storage/content'
import { noiseFile } from '../storage/fixtures'
import { inStorage, KEEPING, NOTHING_STORED, shareHangingServers, untilKept } from '../storage/keptFiles'
import { shareZonePage } from './support/zones'

const openZone = shareZonePage()
const servers = shareHangingServers()

/** A file with several names counts once: WebKit links to the blobs that a page has read. */
function bytesOnDisk(folder: string): number {
  const stats = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => statSync(join(folder, name), { throwIfNoEntry: false }))
    .filter((found) => found?.isFile())
  return [...new Map(stats.map(({ ino, size }) => [ino, size])).values()].reduce((sum, size) => sum + size, 0)
}

test('a kept file of 100 MiB takes at most 120 MiB on disk, and resumes after a reload with no second pick', async ({
  annotate,
}) => {
  const { zone, hangs, hashOf, resent } = await servers.tus()
  const { page, pick, until, problems } = await openZone({ ...zone, props: KEEPING })
  const file = noiseFile(100 * MIB)
  const before = bytesOnDisk(page.running.profile)
  await pick(file.path)
  await hangs()
  await untilKept(page, file.size)
  const used = (bytesOnDisk(page.running.profile) - before) / MIB
  await annotate(`The profile grew by ${used.toFixed(1)} MiB`)
  expect(used).toBeGreaterThan(99)
  expect(used).toBeLessThanOrEqual(120)

  await page.reload()
  expect(await hashOf(await until({ status: 'done' }))).toBe(file.sha256)
  expect(resent()[0]).toBe(4)
  await expect.poll(() => inStorage(page)).toEqual(NOTHING_STORED)
  expect(problems).toEqual([])
})
