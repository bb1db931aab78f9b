import { expect, test } from 'vitest'
import { describePicture, drawPicture, withQuarterTurn } from '../browser/pictures'
import { sha256 } from '../support/uploadServer'
import { shareBrowser } from './support/fixtures'

const { openLab } = shareBrowser()
const uploading = (lab) => ({ getUploadParams: lab.toServer })
const jpeg = (name, buffer) => ({ name, buffer })
/** The row's thumbnail may be a smaller copy, which comes a moment later. */
const thumbnail = '.dzu-previewImage'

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
  const url = await page.$(`${thumbnail}[src]`).getAttribute('src')
  // WebKit at times draws nothing for a picture that the row has only just begun to show.
  await expect.poll(() => describePicture(page, url)).toMatchObject({ quarters: ['noise', 'red', 'noise', 'noise'] })
})

test('a large photo is shown from a small upright copy, made only in view and revoked with its row', async () => {
  const { show, pick, page, reaches, meta, button } = await openLab()
  const photo = withQuarterTurn(await drawPicture(page, { width: 2048, height: 1024, quality: 0.3 }))
  await show(() => ({}))
  await pick(...Array.from({ length: 12 }, (_, index) => jpeg(`${index}.jpg`, photo)))
  await reaches('11.jpg', 'done')
  const sources = () => page.evaluate((all) => Array.from(document.querySelectorAll(all), (one) => one.src), thumbnail)
  // The probes may end in any order, and so may the copies.
  await expect
    .poll(async () => (await sources()).map(Boolean))
    .toSatisfy((made) => made.length === 12 && made.slice(0, 5).every(Boolean))
  const [copy] = await sources()
  expect(await describePicture(page, copy)).toEqual({
    width: 256,
    height: 512,
    quarters: ['noise', 'red', 'noise', 'noise'],
  })
  expect(await describePicture(page, (await meta('0.jpg')).previewUrl)).toMatchObject({ width: 1024, height: 2048 })

  expect((await sources()).at(-1)).toBe('')
  await page.evaluate((all) => Array.from(document.querySelectorAll(all)).at(-1).scrollIntoView(), thumbnail)
  await expect.poll(async () => (await sources()).at(-1)).toMatch(/^blob:/)
  await button('Remove 0.jpg').click()
  // Not as an image, which Firefox would take from its cache.
  await expect.poll(() => page.evaluate((url) => fetch(url).catch(() => 'revoked'), copy)).toBe('revoked')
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
  await expect.poll(() => page.$(thumbnail).getAttribute('src')).toBe((await meta('a.jpg')).previewUrl)
})
