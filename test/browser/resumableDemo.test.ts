import { expect, test } from 'vitest'
import { startDemoApi } from '../../demo/server/api'
import { storedRecords } from '../storage/records'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { sha256 } from '../support/uploadServer'

const { open } = shareBrowser()

test('a person can pause, go offline and reload in the middle of an upload', async () => {
  const api = closeAfterTest(await startDemoApi())
  const { page, problems } = await open('demo/resumable.html', { routes: api.routes })
  const requests = []
  page.on('request', (request) => request.url().includes('/tus') && requests.push(request))
  const row = page.locator('.dzu-previewContainer')
  const press = (name) => page.getByRole('button', { name }).click()
  const flip = (name) => page.getByRole('switch', { name }).click()
  const nextChunk = () => page.waitForResponse((response) => response.request().method() === 'PATCH')

  await flip('Slow server')
  await Promise.all([nextChunk(), press('Add a 20 MiB sample')])
  await press(/^Pause/)
  await row.getByText('Paused').waitFor()
  await flip('Offline')
  await press(/^Resume/)
  await row.getByText('Offline').waitFor()
  await Promise.all([page.waitForRequest((request) => request.method() === 'PATCH'), flip('Offline')])
  await expect.poll(async () => Object.values(await storedRecords(page, 'demo'))[0]?.fingerprint).toBeDefined()

  await press('Reload the page')
  await row.getByText(/again to continue/).waitFor()
  await flip('Slow server')
  await press('Add a 20 MiB sample')
  const sample = Uint32Array.from({ length: 5 * 2 ** 20 }, (_, index) => index)
  await page.getByText(sha256(new Uint8Array(sample.buffer))).waitFor()

  expect(requests.filter((request) => request.headers()['upload-offset'] === '0')).toHaveLength(1)
  expect(problems).toEqual([])
})
