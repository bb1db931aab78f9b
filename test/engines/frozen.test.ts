// The driver freezes the page, as a phone does to one in the background.
import { setTimeout as sleep } from 'node:timers/promises'
import { beforeEach, expect, test } from 'vitest'
import { addNoise, KEEPING, shareHangingServers, untilKept } from '../storage/keptFiles'
import { needs } from './support/abilities'
import { openTab, shareReturningPage } from './support/reloads'
import type { Tab } from './support/Tab'

const openZone = shareReturningPage()
const servers = shareHangingServers()
const LIMIT = 2000

beforeEach((context) => needs(context, 'a frozen page'))

async function whileFrozen(page: Tab, meanwhile: () => Promise<unknown>): Promise<void> {
  await page.evaluate(() => document.addEventListener('resume', () => (window.hasThawed = true)))
  await (await page.toFront()).freeze()
  await meanwhile()
  await (await page.toFront()).resume()
  await expect.poll(() => page.evaluate('window.hasThawed')).toBe(true)
}

test('the time that a page was frozen does not count toward `timeout`', async () => {
  const { page, uploads, row } = await openZone({ ...KEEPING, timeout: LIMIT })
  uploads.next('hold')
  await page.evaluate(addNoise(1, 10))
  const request = await uploads.request(0)
  await whileFrozen(page, () => sleep(LIMIT))
  await request.answer()
  await expect.poll(row).toMatchObject({ status: 'done' })
})

test('the time that a page was frozen is no stall', async () => {
  const { tus, zone, file, hangs, resent } = await servers.tus()
  const { page, pick, row } = await openZone({ ...KEEPING, stallTimeout: LIMIT, maxRetries: 0 }, zone)
  await pick(file.path)
  await hangs()
  await whileFrozen(page, () => sleep(LIMIT))
  tus.proxy.matching(/^PATCH/)[1].release()
  await expect.poll(row).toMatchObject({ status: 'done' })
  expect(resent()).toEqual([8])
})

test('a connection that died meanwhile uses up no retry', async () => {
  const { tus, zone, file, hangs, hashOf } = await servers.tus()
  const { page, pick, row } = await openZone({ ...KEEPING, maxRetries: 0 }, zone)
  await pick(file.path)
  await hangs()
  await whileFrozen(page, async () => tus.proxy.matching(/^PATCH/)[1].cut())
  await expect.poll(row).toMatchObject({ status: 'done' })
  expect(await hashOf(await row())).toBe(file.sha256)
})

test('a frozen tab keeps its upload from another, and goes on with it', async () => {
  const { tus, zone, file, hangs } = await servers.tus()
  const first = await openZone(KEEPING, zone)
  await first.pick(file.path)
  await hangs()
  await untilKept(first.page, file.size)
  let second
  await whileFrozen(first.page, async () => {
    second = await openTab(first.page)
    await second.pick(file.path)
    await expect.poll(second.rows).toMatchObject([{ waitsForOtherTab: true }])
  })
  tus.proxy.matching(/^PATCH/)[1].release()
  for (const { rows } of [first, second]) await expect.poll(rows).toMatchObject([{ status: 'done' }])
  expect(tus.ids()).toHaveLength(1)
})
