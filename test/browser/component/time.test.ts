import { expect, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { drive, text } from './driver'

const { open } = shareBrowser()

/** A page whose clock stands still until the test moves it. */
async function openWithClock(props) {
  const driver = drive(await open('component', { prepare: (page) => page.clock.install({ time: 0 }) }))
  await driver.page.clock.pauseAt(3_600_000)
  await driver.show((lab, given) => ({ getUploadParams: lab.toServer, ...given }), props)
  return { ...driver, status: () => driver.page.locator('.dzu-previewStatus').textContent() }
}

test('Retry-After is honoured, and counted down in the row', async () => {
  const { pick, uploads, page, status, reaches } = await openWithClock({ maxRetries: 1, retryDelay: 1 })
  uploads.next({ status: 429, headers: { 'Retry-After': '4' } })
  await pick(text('a.txt'))
  await expect.poll(status).toBe('Retrying in 4 s')
  await page.clock.runFor(3900)
  await expect.poll(status).toBe('Retrying in 1 s')
  expect(uploads.requests).toHaveLength(1)
  await page.clock.runFor(100)
  await reaches('a.txt', 'done')
})

test('a server that thinks for a minute after the last byte is no stall', async () => {
  const { pick, uploads, page, status, reaches } = await openWithClock({ stallTimeout: 1000 })
  uploads.next('hold')
  await pick(text('a.txt'))
  await expect.poll(status).toBe('Finishing')
  await page.clock.runFor(60_000)
  await (await uploads.request(0)).answer()
  await reaches('a.txt', 'done')
})
