import { expect, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { sha256 } from '../../support/uploadServer'
import { drawPicture } from '../pictures'
import { shareLab } from './driver'
import { recordVideo, undecodable, wav } from './media'

const openLab = shareLab(shareBrowser())
const uploading = (lab) => ({ getUploadParams: lab.toServer })
const jpeg = (name, buffer) => ({ name, mimeType: 'image/jpeg', buffer })
const thumbnail = '.dzu-previewImage'

test('what the browser cannot decode gets an icon, and is uploaded without waiting for a timer', async () => {
  const { show, pick, page, uploads, reaches, meta } = await openLab()
  const truncated = jpeg('cut.jpg', (await drawPicture(page, { width: 40, height: 40 })).subarray(0, 100))
  const files = [...undecodable, truncated]
  await show(uploading)
  const withTimers = await page.evaluateHandle(() => {
    const original = setTimeout
    window.setTimeout = ((run, delay, ...rest) => original(run, delay >= 1000 ? 1e9 : delay, ...rest)) as never
    return () => (window.setTimeout = original)
  })
  await pick(...files)
  for (const { name } of files) {
    await reaches(name, 'done')
    expect(await meta(name)).not.toHaveProperty('previewUrl')
  }
  await withTimers.evaluate((restore) => void restore())
  expect([await page.locator('.dzu-previewIcon').count(), await page.locator(thumbnail).count()]).toEqual([4, 0])
  expect(uploads.requests.map(({ file }) => file.sha256).sort()).toEqual(
    files.map(({ buffer }) => sha256(buffer)).sort(),
  )
})

test('a sound shows its duration, and a recording with none shows none', async () => {
  const { show, pick, page, reaches, meta } = await openLab()
  await show(uploading)
  await pick(
    { name: 'sound.wav', mimeType: 'audio/wav', buffer: wav(3) },
    { name: 'live.webm', mimeType: 'video/webm', buffer: await recordVideo(page) },
  )
  await reaches('sound.wav', 'done')
  await reaches('live.webm', 'done')
  expect(await meta('live.webm')).toMatchObject({ videoWidth: 64, videoHeight: 48 })
  expect(await meta('live.webm')).not.toHaveProperty('duration')
  const details = await page.locator('.dzu-previewDetails').allTextContents()
  expect(details).toEqual(['23 kB · 00:03 · Uploaded', expect.stringMatching(/^[\d.,]+ \w+ · Uploaded$/)])
})

test('previewTypes says which kinds are probed', async () => {
  const { show, pick, page, reaches, meta } = await openLab()
  await show(() => ({ previewTypes: ['audio'] }))
  await pick(jpeg('a.jpg', await drawPicture(page, { width: 4, height: 4 })), {
    name: 'a.wav',
    mimeType: 'audio/wav',
    buffer: wav(1),
  })
  await reaches('a.wav', 'done')
  expect([(await meta('a.jpg')).width, (await meta('a.wav')).duration]).toEqual([undefined, 1])
})

test("an SVG's script does not run in the row, nor as this site when its preview is opened", async () => {
  const script = `<script>console.error('ran'); try { localStorage.ran = 1 } catch {}</script>`
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${script}</svg>`
  const { show, pick, page, reaches, meta, problems } = await openLab()
  await show()
  await pick({ name: 'a.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(svg) })
  await reaches('a.svg', 'done')
  await page.locator(`${thumbnail}[src]`).evaluate((image: HTMLImageElement) => image.decode())
  expect(problems).toEqual([])

  const tab = await page.context().newPage()
  await tab.goto((await meta('a.svg')).previewUrl)
  await tab.close()
  expect(await page.evaluate(() => localStorage.ran)).toBeUndefined()
})
