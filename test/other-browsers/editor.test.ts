import { expect, test } from 'vitest'
import { withQuarterTurn } from '../browser/pictures'
import { bundlePage } from '../support/bundlePage'
import { closeAfterTest } from '../support/fixtures'
import { serve } from '../support/serve'
import { createTempFolder } from '../support/tempFolder'
import { startFirefox } from './firefox'
import { startWebKit } from './webkit'

test.each([
  ['Firefox', startFirefox],
  ['WebKit', startWebKit],
] as const)('%s crops and rotates a photo with an EXIF rotation', async (_name, start) => {
  const { handler } = await bundlePage('test/other-browsers/editorPage.tsx')
  const server = closeAfterTest(await serve(handler))
  const browser = closeAfterTest(await start())
  await browser.goto(server.url)
  await expect.poll(() => browser.evaluate('document.body.textContent')).toContain('Click to Browse')
  const jpeg = Buffer.from(String(await browser.evaluate('drawPhoto()')).split(',')[1]!, 'base64')
  const folder = closeAfterTest(createTempFolder({ 'photo.jpg': withQuarterTurn(jpeg) }))

  await browser.pick('input[type=file]', folder.path('photo.jpg'))
  const shapeOfFrame = `Math.round(document.activeElement.offsetWidth / document.activeElement.offsetHeight)`
  await expect.poll(() => browser.evaluate('document.activeElement.className')).toBe('ReactCrop__crop-selection')
  expect(await browser.evaluate(shapeOfFrame)).toBe(1)
  await browser.click('[data-action=edit-rotate-right]')
  await browser.click('[data-action=edit-apply]')

  // The red quarter has had two quarter turns.
  await expect
    .poll(() => browser.evaluate('results'))
    .toEqual([{ size: [160, 160], isRed: [false, false, false, true] }])
  expect(await browser.evaluate('errors')).toEqual([])
})
