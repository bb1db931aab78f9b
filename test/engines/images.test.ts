import { describe, expect, test } from 'vitest'
import { animated, bitmap, chunk, located, strip, twoColours } from '../browser/pictureFiles'
import { describePicture, drawPicture, withQuarterTurn } from '../browser/pictures'
import { engine } from './support/engines'
import { shareBrowser } from './support/fixtures'
import { growthDuring } from './support/memory'
import { forbidBlobImages, handleImages, limitCanvas, timeUntilShown, watchDecoding } from './support/images'

const { open, openLab } = shareBrowser()

async function openPage(options = {}) {
  const { page } = await open('headless', { query: { options: JSON.stringify(options) } })
  return { page, ...handleImages(page) }
}

const STILL_GIF = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64')
const PNG_WIDTH_AT = 16
const UNREADABLE = ['This browser cannot read the image']
const svg = (attributes) =>
  `<?xml version="1.0"?><!-- <svg width="1" height="1"> --><svg xmlns="http://www.w3.org/2000/svg" ${attributes}><rect stroke-width="1" width="2" height="2"/></svg>`

test('compressImage turns a rotated photo upright once, and fits it as shown', async () => {
  const { page, compress } = await openPage()
  const photo = withQuarterTurn(await drawPicture(page, { width: 400, height: 200 }))
  const result = await compress(photo, 'a.JPG', { maxWidth: 150, maxHeight: 200 })
  expect(result).toMatchObject({ name: 'a.JPG', type: 'image/jpeg', lastModified: 7, kept: false })
  const upright = { width: 100, height: 200, quarters: ['noise', 'red', 'noise', 'noise'] }
  expect(await describePicture(page, result.url)).toEqual(upright)
})

test.each([
  ['image/png', 'a.png', 'a.png'],
  ['image/webp', 'a.webp', 'a.webp'],
  ['image/png', 'misnamed.jpg', 'misnamed.png'],
])('compressImage keeps the transparency of %s in %s', async (type, given, name) => {
  const { page, compress } = await openPage()
  const picture = await drawPicture(page, { width: 200, height: 200, type, transparent: true })
  const result = await compress(picture, given, { maxWidth: 50 })
  // WebKit writes a PNG for a WebP.
  expect(result).toMatchObject(
    engine === 'webkit' ? { name: name.replace('webp', 'png'), type: 'image/png' } : { name, type },
  )
  const expected = { width: 50, height: 50, quarters: ['red', 'noise', 'noise', 'clear'] }
  expect(await describePicture(page, result.url)).toEqual(expected)
})

test('compressImage follows quality, never enlarges, and renames what it converts', async () => {
  const { page, compress } = await openPage()
  const photo = await drawPicture(page, { width: 200, height: 100 })
  const [low, usual] = [
    await compress(photo, 'a.jpg', { quality: 0.2 }),
    await compress(photo, 'a.jpg', { maxWidth: 999 }),
  ]
  expect(low.size).toBeLessThan(usual.size)
  expect(usual.size).toBeLessThan(photo.length)
  expect(await describePicture(page, usual.url)).toMatchObject({ width: 200, height: 100 })
  expect(await compress(bitmap(100), 'scan.bmp')).toMatchObject({ name: 'scan.jpg', type: 'image/jpeg' })
})

test('compressImage keeps the original where it could only do harm', async () => {
  const { page, compress } = await openPage()
  const photo = await drawPicture(page, { width: 200, height: 200, quality: 0.1 })
  const png = await drawPicture(page, { width: 200, height: 200, type: 'image/png' })
  expect((await compress(photo, 'grows.jpg', { quality: 1 })).kept).toBe(true)
  for (const [name, bytes] of Object.entries({
    'broken.jpg': photo.subarray(0, 100),
    'half.png': png.subarray(0, png.length / 2),
    'moving.png': animated(png),
    'moving.gif': STILL_GIF,
    'notes.txt': 'x'.repeat(5000),
  })) {
    expect((await compress(bytes, name, { maxWidth: 20 })).kept, name).toBe(true)
  }
})

test.each([
  ['a canvas', 70_000, 'a.png'],
  ['a JPEG', 65_501, 'a.jpg'],
  ['a WebP', 16_384, 'a.webp'],
])('compressImage never cuts an image that is too wide for %s', async (_limit, width, name) => {
  const { compress, withFile } = await openPage()
  // WebKit's canvas holds them all, and it writes a PNG for a WebP.
  const { kept, bytes } = await compress(strip(width), name)
  expect(kept || bytes.toString('latin1', 1, 4) === 'PNG').toBe(true)
  expect(bytes.readUInt32BE(PNG_WIDTH_AT)).toBe(width)
  // Firefox decodes no side of more than 65,535 pixels.
  const isDecoded = await withFile(strip(width), name, (file) => createImageBitmap(file).then(Boolean, () => false))
  expect(isDecoded || width > 65_535).toBe(true)
  expect((await compress(strip(width), name, { maxWidth: 16_383 })).kept).toBe(!isDecoded)
})

test('compressImage names a wrong option, and it and imageDimensions stop on an abort', async () => {
  const { page, compress, withFile } = await openPage()
  await expect(compress('', 'a.jpg', { quality: 80 })).rejects.toThrow('`quality` must be from 0 to 1, not 80')
  await expect(compress('', 'a.jpg', { maxHeight: 0 })).rejects.toThrow('`maxHeight` must be 1 or more')
  const outcomes = await withFile(await drawPicture(page, { width: 20, height: 20 }), 'a.jpg', (file) => {
    const controller = new AbortController()
    const runs = [
      window.library.compressImage()(file, controller),
      window.library.imageDimensions({})(file, controller),
    ]
    controller.abort('stop')
    return Promise.allSettled(runs)
  })
  expect(outcomes.map(({ reason }) => reason)).toEqual(['stop', 'stop'])
})

test('imageDimensions measures a photo as shown, with inclusive limits', async () => {
  const { page, measure } = await openPage()
  const photo = withQuarterTurn(await drawPicture(page, { width: 40, height: 20 }))
  expect(await measure(photo, 'a.jpg', { minWidth: 20, maxWidth: 20, minHeight: 40, maxHeight: 40 })).toEqual([])
  expect(await measure(photo, 'a.jpg', { minWidth: 21, maxHeight: 39 })).toEqual([
    'Must be at least 21 pixels wide, not 20',
    'Must be at most 39 pixels high, not 40',
  ])
  expect(await measure(photo, 'a.jpg', { maxWidth: 19, minHeight: 41 })).toHaveLength(2)
  expect(await measure('text', 'a.jpg', {})).toEqual(['This browser cannot read the image'])
  expect(await measure('text', 'a.pdf', { minWidth: 1 })).toEqual([])
})

test.each([{ previewMaxWidth: 50 }, { previewMaxHeight: 100 }])(
  'a preview with %j is small and upright',
  async (box) => {
    const { page } = await openPage(box)
    const buffer = withQuarterTurn(await drawPicture(page, { width: 400, height: 200 }))
    await page.pick(
      [
        { name: 'broken.jpg', buffer: Buffer.from('text') },
        { name: 'a.jpg', buffer },
      ],
      '#first',
    )
    const url = await page.$('img').getAttribute('src')
    expect(await describePicture(page, url)).toEqual({
      width: 50,
      height: 100,
      quarters: ['noise', 'red', 'noise', 'noise'],
    })
    expect(await page.texts('li[aria-busy=false]')).toHaveLength(2)

    await page.$('img').click()
    await expect
      .poll(() =>
        page.evaluate(
          (src) =>
            fetch(src).then(
              () => 'held',
              () => 'revoked',
            ),
          url,
        ),
      )
      .toBe('revoked')
  },
)

describe('compressImage and the location', () => {
  test.each(['photo.jpg', 'photo.png', 'photo.webp', 'photo.avif', 'photo.tiff', 'moving.webp', 'moving.gif'])(
    '%s is not encoded again, loses its location and looks the same',
    async (name) => {
      const { page, compress, withFile } = await openPage()
      const before = located(name)
      expect(before.includes('SECRET')).toBe(true)
      const result = await compress(before, name, { quality: 1 })
      expect(result).toMatchObject({ name, lastModified: 7 })
      expect(result.bytes.includes('SECRET')).toBe(false)
      // Engines differ in the formats that they show, and in those whose orientation they follow.
      const look = (url) => describePicture(page, url).catch(() => 'not shown')
      expect(await look(result.url)).toEqual(
        await look(await withFile(before, name, (file) => URL.createObjectURL(file))),
      )
    },
  )

  test('a JPEG keeps its orientation and its pixels, and loses the video behind it', async () => {
    const { page, compress } = await openPage()
    const photo = located('photo.jpg')
    const { url, bytes } = await compress(Buffer.concat([photo, Buffer.from('ftypmp42 SECRET')]), 'a.jpg', {
      quality: 1,
    })
    expect(bytes.subarray(-300)).toEqual(photo.subarray(-300))
    expect(await describePicture(page, url)).toEqual({
      width: 32,
      height: 48,
      quarters: ['noise', 'red', 'noise', 'noise'],
    })
  })

  test('so do files that the browser cannot decode', async () => {
    const { compress } = await openPage()
    const heic = Buffer.from(
      located('photo.avif')
        .toString('latin1')
        .replace(/avif|av01/g, 'heic'),
      'latin1',
    )
    const jxl = Buffer.from('\0\0\0\x0cJXL \r\n\x87\n\0\0\0\x0eExifSECRET\0\0\0\x0ejxlcPIXELS', 'latin1')
    const cut = located('photo.jpg').subarray(0, -100)
    for (const [name, file] of Object.entries({ 'a.heic': heic, 'a.jxl': jxl, 'cut.jpg': cut })) {
      const { bytes } = await compress(file, name)
      expect([bytes.includes('SECRET'), bytes.subarray(-6)], name).toEqual([false, file.subarray(-6)])
    }
  })
})

test('compressImage scales a picture down to its limit even if that makes the file larger', async () => {
  const { page, compress } = await openPage()
  const picture = twoColours(1600, 40, { isNoisy: true })
  const { url, size } = await compress(picture, 'a.png', { maxWidth: 1200 })
  expect(await describePicture(page, url)).toMatchObject({ width: 1200, height: 30 })
  expect(size).toBeGreaterThan(picture.length)
  expect((await compress(picture, 'a.png', { maxWidth: 1600 })).kept).toBe(true)
})

test('compressImage tells an animation by its bytes, and not by its name', async () => {
  const { page, compress } = await openPage()
  const png = await drawPicture(page, { width: 48, height: 32, type: 'image/png' })
  const moving = animated(png)
  const afterLongHead = Buffer.concat([
    moving.subarray(0, 33),
    chunk('fiLl', Buffer.alloc(100_000)),
    moving.subarray(33),
  ])
  const gif = Buffer.concat([located('moving.gif'), Buffer.alloc(10_000)])
  for (const bytes of [gif, located('moving.webp'), afterLongHead]) {
    const result = await compress(bytes, 'a.jpg', { maxWidth: 20 })
    expect(result.bytes.subarray(0, 4)).toEqual(bytes.subarray(0, 4))
  }
  expect((await compress(png, 'still.gif', { maxWidth: 20 })).name).toBe('still.jpg')
})

test('compressImage keeps the original if the canvas is past a limit and stays blank', async () => {
  const { page, compress } = await openPage()
  const photo = await drawPicture(page, { width: 200, height: 200 })
  await page.evaluate(limitCanvas, 100 * 100)
  expect((await compress(photo, 'a.jpg')).kept).toBe(true)
  expect((await compress(photo, 'a.jpg', { maxWidth: 100 })).kept).toBe(false)
})

test('compressImage works in a browser that adds slight noise to a canvas', async () => {
  const { page, compress } = await openPage()
  const photo = await drawPicture(page, { width: 200, height: 200 })
  await page.evaluate(() => {
    const { getImageData } = CanvasRenderingContext2D.prototype
    CanvasRenderingContext2D.prototype.getImageData = function (...area) {
      const pixels = getImageData.apply(this, area)
      pixels.data.set(pixels.data.map((value, index) => value ^ (index % 3)))
      return pixels
    }
  })
  expect(await compress(photo, 'a.jpg', { maxWidth: 100 })).toMatchObject({ kept: false, type: 'image/jpeg' })
})

test('imageDimensions holds an SVG only to a size that it states in pixels', async () => {
  const { measure } = await openPage()
  const limits = { minWidth: 400, maxHeight: 1000 }
  for (const attributes of ['viewBox="0 0 24 24"', 'width="100%" height="100%" viewBox="0 0 9 9"', '']) {
    expect(await measure(svg(attributes), 'a.svg', limits), attributes).toEqual([])
  }
  for (const attributes of ['width="96" height="96px"', "height='0.5in' viewBox='0 0 2 1'"]) {
    expect(await measure(svg(attributes), 'a.svg', limits)).toEqual(['Must be at least 400 pixels wide, not 96'])
  }
  expect(await measure(svg('viewBox="0 0 9 9"').slice(0, -9), 'a.svg', {})).toEqual(UNREADABLE)
})

test('imageDimensions works under a Content-Security-Policy that forbids `blob:` images', async () => {
  const { page, measure } = await openPage()
  await page.evaluate(forbidBlobImages)
  const limits = { minWidth: 32, maxWidth: 32 }
  expect(await measure(located('photo.jpg'), 'a.jpg', limits)).toEqual([])
  expect(await measure(strip(32), 'a.png', limits)).toEqual([])
  expect(await measure(svg('width="32" height="9"'), 'a.svg', limits)).toEqual([])
  expect(await measure(strip(33), 'a.png', limits)).toEqual(['Must be at most 32 pixels wide, not 33'])
  for (const name of ['a.png', 'a.svg']) expect(await measure('text', name, {})).toEqual(UNREADABLE)
})

test('imageDimensions refuses what is empty, cut off or damaged, and takes the whole files', async () => {
  const { page, measure } = await openPage()
  const photo = await drawPicture(page, { width: 200, height: 200 })
  expect(await measure('', 'empty.png', {})).toEqual(UNREADABLE)
  expect(await measure(photo.subarray(0, photo.length / 2), 'half.jpg', {})).toEqual(UNREADABLE)
  expect(await measure(Buffer.concat([photo, Buffer.from('a video')]), 'motion.jpg', {})).toEqual([])
  for (const name of ['photo.jpg', 'photo.png', 'photo.webp', 'moving.gif', 'moving.webp']) {
    expect(await measure(located(name), name, {}), name).toEqual([])
    expect(await measure(located(name).subarray(0, -30), name, {}), name).toEqual(UNREADABLE)
  }
})

describe('a picture of more than 250 megapixels', () => {
  const huge = { name: 'huge.png', buffer: twoColours(16_000, 16_000) }

  test('is uploaded and measured, with no thumbnail and no decoding', async () => {
    const { page, show, pick, reaches, meta, uploads } = await openLab()
    await page.evaluate(watchDecoding)
    await show((lab) => ({
      getUploadParams: lab.toServer,
      validate: lab.library.imageDimensions({ minWidth: 16_000 }),
    }))
    await pick(huge)
    await reaches('huge.png', 'done')
    expect(await meta('huge.png')).not.toHaveProperty('previewUrl')
    expect([await page.texts('img'), await page.evaluate('decoded')]).toEqual([[], 0])
    expect(uploads.requests[0].file.size).toBe(huge.buffer.length)
  })

  test('is refused by compressImage, with the reason', async () => {
    const { page, show, pick, reaches, meta } = await openLab()
    await page.evaluate(watchDecoding)
    await show((lab) => ({ getUploadParams: lab.toServer, transform: lab.library.compressImage({ maxWidth: 100 }) }))
    await pick(huge)
    await reaches('huge.png', 'error_validation')
    expect((await meta('huge.png')).error).toMatchObject({ code: 'too-many-pixels', limit: 250e6, actual: 256e6 })
    expect((await page.texts('.dzu-previewContainer'))[0]).toContain('250 megapixels')
    expect(await page.evaluate('decoded')).toBe(0)
  })

  test.for([
    ['the thumbnail', 'Uploaded'],
    ['compressImage', '250 megapixels'],
    ['the editor', 'too many pixels'],
  ])('costs %s a small part of the gigabyte that its pixels take', async ([use, words], { annotate }) => {
    const { page, show, pick } = await openLab('editor')
    await show(
      ({ library, toServer }, wanted) => ({
        getUploadParams: toServer,
        transform: wanted === 'compressImage' ? library.compressImage({ maxWidth: 100 }) : undefined,
        editor: wanted === 'the editor' ? library.imageEditor() : undefined,
      }),
      use,
    )
    await page.evaluate(timeUntilShown, words)
    const megabytes = await growthDuring(async () => {
      await pick(huge)
      await page.evaluate('shown')
    })
    await annotate(`${Math.round(await page.evaluate('shown'))} ms, ${Math.round(megabytes)} MB`)
    expect(megabytes).toBeLessThan(250)
  })

  test('is told by the header of each format, and a phone’s 200 megapixels are not too many', async () => {
    const { page, compress } = await openPage()
    await page.evaluate(watchDecoding)
    function claiming(width, height) {
      const [jpeg, avif, webp, bmp] = [located('photo.jpg'), located('photo.avif'), located('photo.webp'), bitmap(4)]
      jpeg.writeUInt32BE(height * 2 ** 16 + width, jpeg.indexOf('ffc2', 'hex') + 5)
      avif.writeBigUInt64BE((BigInt(width) << 32n) + BigInt(height), avif.indexOf('ispe') + 8)
      webp.writeUIntLE((height - 1) * 2 ** 24 + width - 1, 24, 6)
      bmp.writeInt32LE(width, 18)
      bmp.writeInt32LE(-height, 22)
      return [jpeg, avif, webp, bmp]
    }
    for (const bytes of claiming(16_000, 16_000))
      await expect(compress(bytes, 'a.jpg')).rejects.toThrow('250 megapixels')
    for (const bytes of claiming(16_384, 12_288)) await compress(bytes, 'a.jpg')
    expect(await page.evaluate('decoded')).toBe(4)
  })

  test.each([{}, { previewMaxWidth: 50 }])('gets no URL from useFilePreview with %j', async (box) => {
    const { page } = await openPage(box)
    await page.evaluate(watchDecoding)
    await page.pick(huge, '#first')
    await page.$('li[aria-busy=false]').waitForExist()
    expect([await page.texts('img'), await page.evaluate('decoded')]).toEqual([[], 0])
  })
})
