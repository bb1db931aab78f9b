import { expect, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { sha256 } from '../../support/uploadServer'
import { describePicture, drawPicture, withQuarterTurn } from '../pictures'
import { shareLab } from './driver'
import { recordVideo, undecodable, wav } from './media'

const openLab = shareLab(shareBrowser())
const uploading = (lab) => ({ getUploadParams: lab.toServer })
const jpeg = (name, buffer) => ({ name, mimeType: 'image/jpeg', buffer })
/** The row's thumbnail may be a smaller copy, which comes a moment later. */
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

/** Two comments of 64 kB before the picture's own header, as a camera's depth map would be. */
function withLongHead(photo) {
  const comment = Buffer.concat([Buffer.from([0xff, 0xfe, 0xff, 0xff]), Buffer.alloc(0xfffd)])
  return Buffer.concat([photo.subarray(0, 2), comment, comment, photo.subarray(2)])
}

test.for([
  ['small photo', 300, (photo) => photo],
  ['large photo', 1500, (photo) => photo],
  ['large photo with a long head', 1500, withLongHead],
])('a rotated %s is upright, validate sees it as shown, and its own bytes are sent', async ([, width, change]) => {
  const { show, pick, page, uploads, notes } = await openLab()
  const height = (width * 2) / 3
  const photo = withQuarterTurn(change(await drawPicture(page, { width, height })))
  // Past this size, only the head of the file is measured.
  expect(photo.length > 256 * 1024).toBe(width > 300)
  await show((lab) => ({
    getUploadParams: lab.toServer,
    validate: ({ meta }) => void lab.notes.push(meta.width, meta.height),
  }))
  await pick(jpeg('portrait.jpg', photo))
  expect((await uploads.request(0)).file.sha256).toBe(sha256(photo))
  expect(await notes()).toEqual([height, width])
  const { quarters } = await describePicture(page, await page.locator(`${thumbnail}[src]`).getAttribute('src'))
  expect(quarters).toEqual(['noise', 'red', 'noise', 'noise'])
})

test('a large photo is shown from a small upright copy, made only in view and revoked with its row', async () => {
  const { show, pick, page, reaches, meta, button } = await openLab()
  const photo = withQuarterTurn(await drawPicture(page, { width: 2048, height: 1024, quality: 0.3 }))
  await show(() => ({}))
  await pick(...Array.from({ length: 12 }, (_, index) => jpeg(`${index}.jpg`, photo)))
  await reaches('11.jpg', 'done')
  await page.locator(`${thumbnail}[src]`).nth(4).waitFor()
  const [first, last] = [page.locator(thumbnail).first(), page.locator(thumbnail).last()]
  // The probes may end in any order, and so may the copies.
  await first.and(page.locator('[src]')).waitFor()
  const copy = await first.getAttribute('src')
  expect(await describePicture(page, copy)).toEqual({
    width: 256,
    height: 512,
    quarters: ['noise', 'red', 'noise', 'noise'],
  })
  expect(await describePicture(page, (await meta('0.jpg')).previewUrl)).toMatchObject({ width: 1024, height: 2048 })

  expect(await last.getAttribute('src')).toBeNull()
  await last.scrollIntoViewIfNeeded()
  await expect.poll(() => last.getAttribute('src')).toMatch(/^blob:/)
  await button('Remove 0.jpg').first().click()
  await expect.poll(() => describePicture(page, copy).catch(() => 'revoked')).toBe('revoked')
})

test('an upload does not wait for the small copy, and the photo itself is shown if none can be made', async () => {
  const { show, pick, page, run, reaches, meta } = await openLab()
  const photo = await drawPicture(page, { width: 2048, height: 1024, quality: 0.3 })
  await run((lab) => {
    const decode = createImageBitmap
    window.createImageBitmap = () => {
      window.createImageBitmap = decode
      return new Promise((_, reject) => lab.notes.push(reject))
    }
  })
  await show(uploading)
  await pick(jpeg('a.jpg', photo))
  await reaches('a.jpg', 'done')
  await expect.poll(() => run((lab) => lab.notes.length)).toBe(1)
  await run((lab) => lab.notes.pop()())
  await expect.poll(() => page.locator(thumbnail).getAttribute('src')).toBe((await meta('a.jpg')).previewUrl)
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
