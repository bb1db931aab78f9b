import { beforeEach, expect, test } from 'vitest'
import { located, strip } from '../browser/pictureFiles'
import { needs } from './support/abilities'
import { openEditor } from './support/editor'
import { shareBrowser } from './support/fixtures'

const browser = shareBrowser({ isPrivate: true })
const picture = { name: 'a.png', buffer: strip(4000) }

beforeEach((context) => needs(context, 'a canvas that cannot be read'))

test('compressImage sends the original pixels, without the location, in place of stripes', async () => {
  const { show, pick, arrival } = await openEditor(browser)
  await show((lab) => ({ getUploadParams: lab.toServer, transform: lab.library.compressImage({ maxWidth: 20 }) }))
  await pick(picture, { name: 'b.jpg', buffer: located('photo.jpg') })
  expect((await arrival('a.png')).bytes.equals(picture.buffer)).toBe(true)
  const { bytes } = await arrival('b.jpg')
  expect([bytes.includes('SECRET'), bytes.subarray(-300)]).toEqual([false, located('photo.jpg').subarray(-300)])
})

test('the editor says why it cannot save, and Skip sends the original', async () => {
  const { page, showZone, pick, shows, press, received, arrival } = await openEditor(browser)
  await showZone()
  await pick(picture)
  await shows('a.png')
  await press('rotate-right')
  await press('apply')
  await expect.poll(() => page.texts('dialog [role=alert]')).toEqual([expect.stringMatching(/privacy settings/)])
  expect(received).toEqual([])
  await press('skip')
  expect((await arrival('a.png')).bytes.equals(picture.buffer)).toBe(true)
})

test('a scaled preview shows the picture itself', async () => {
  const { page } = await browser.open('headless', { query: { options: '{"previewMaxWidth":20}' } })
  await page.pick(picture, '#first')
  const url = await page.$('img').getAttribute('src')
  expect(await page.evaluate(async (src) => (await (await fetch(src)).blob()).size, url)).toBe(picture.buffer.length)
})
