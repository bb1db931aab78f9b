import { expect, test } from 'vitest'
import { dragOver, dropFiles } from '../support/drag'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { sha256, startUploadServer } from '../support/uploadServer'

const { open } = shareBrowser()

test.each([18, 19] as const)('drags real files and folders onto a page on React %i', async (react) => {
  const { page, problems } = await open('harness', { react })
  const folder = closeAfterTest(createTempFolder({ 'a.txt': 'a', 'photos/b.txt': 'b' }))
  const zone = page.locator('p')
  expect(parseInt((await zone.getAttribute('title'))!)).toBe(react)

  const drag = await dragOver(zone, [folder.path('a.txt')])
  await expect.poll(() => zone.textContent()).toBe('over')
  await drag.leave()
  await expect.poll(() => zone.textContent()).toBe('left')
  await dropFiles(zone, [folder.path('a.txt'), folder.path('photos')])
  await expect.poll(() => zone.textContent()).toBe('a.txt,photos/')
  expect(problems).toEqual([])
})

test('collects warnings and uncaught errors', async () => {
  const { page, problems } = await open('harness')
  await page.evaluate(() => {
    console.warn('careful')
    reportError(new Error('broken'))
  })
  await expect.poll(() => problems).toEqual(['warning: careful', 'uncaught: broken'])
})

test('the upload server records forms, follows its script and notices an abort', async () => {
  const { page } = await open('harness')
  const server = closeAfterTest(await startUploadServer())
  const post = () =>
    page.evaluate((url) => {
      const body = new FormData()
      body.append('key', 'value')
      body.append('file', new File(['hello'], 'é.txt'))
      return fetch(url, { method: 'POST', body, headers: { 'X-Token': '1' } }).then((reply) => reply.status, String)
    }, server.url)
  server.next({ status: 503 }, 'reset', 'stall', 'hold')

  expect(await post()).toBe(503)
  expect(server.requests[0]).toMatchObject({
    headers: { 'x-token': '1' },
    fields: [
      ['key', 'value'],
      ['file', 'é.txt'],
    ],
    file: { size: 5, sha256: sha256('hello') },
  })
  expect(await post()).toMatch('TypeError')

  const stalled = post()
  await (await server.request(2)).answer({ status: 201 })
  expect(await stalled).toBe(201)

  const held = post().catch(String)
  await server.request(3)
  await page.reload()
  await held
  await expect
    .poll(() => server.requests.map(({ state }) => state))
    .toEqual(['answered', 'reset', 'answered', 'aborted'])
})
