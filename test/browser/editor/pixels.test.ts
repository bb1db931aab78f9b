import { describe, expect, test } from 'vitest'
import { shareBrowser } from '../../support/fixtures'
import { describePicture, drawPicture, withQuarterTurn } from '../pictures'
import { expectNear, openEditor } from './driver'

const browser = shareBrowser()

async function editMap(editor = {}, options = {}) {
  const driver = await openEditor(browser, options)
  await driver.showZone(editor)
  const picked = await driver.map()
  await driver.pick(picked)
  await driver.shows()
  return { ...driver, picked }
}

describe('by mouse', () => {
  test('corners and edges set a free crop, which can then be moved', async () => {
    const { drag, at, press, pixelsOf, arrival } = await editMap()
    await drag(await at(0, 0), await at(0.25, 0.5))
    await drag(await at(1, 0.75), await at(0.75, 0.75))
    await drag(await at(0.5, 0.75), await at(0.6, 0.5))
    await press('apply')
    expectNear(await pixelsOf(), { size: [120, 80], from: [84, 40], to: [203, 119] })
    expect((await arrival('map.png')).type).toBe('image/png')
  })

  test('the wheel zooms, and a drag reaches the far corner of the zoomed picture', async () => {
    const { page, drag, at, press, pixelsOf } = await editMap({ aspect: 1 })
    const middle = await at(0.5, 0.5)
    await page.mouse.move(middle.x, middle.y)
    await page.mouse.wheel(0, -500)
    await expect.poll(() => page.getByRole('slider').inputValue()).toBe('2')
    await drag(await at(0.2, 0.2), await at(0.95, 0.95))
    await press('apply')
    expect(await pixelsOf()).toEqual({ size: [80, 80], from: [0, 0], to: [79, 79] })
  })

  test.each([
    [['rotate-right'], { size: [160, 240], from: [0, 159], to: [239, 0] }],
    [['rotate-left'], { size: [160, 240], from: [239, 0], to: [0, 159] }],
    [['rotate-left', 'rotate-left'], { size: [240, 160], from: [239, 159], to: [0, 0] }],
  ])('%j copies each pixel', async (actions, expected) => {
    const { press, pixelsOf } = await editMap()
    for (const action of [...actions, 'apply']) await press(action)
    expect(await pixelsOf()).toEqual(expected)
  })

  test('a free crop turns with the picture', async () => {
    const { drag, at, press, pixelsOf } = await editMap()
    await drag(await at(1, 1), await at(0.5, 0.25))
    await press('rotate-right')
    await press('apply')
    expectNear(await pixelsOf(), { size: [40, 120], from: [0, 39], to: [119, 0] })
  })

  test('an aspect holds through a rotation', async () => {
    const { press, pixelsOf } = await editMap({ aspect: 2 })
    await press('rotate-right')
    await press('apply')
    expect(await pixelsOf()).toEqual({ size: [160, 80], from: [80, 159], to: [159, 0] })
  })

  test('a round crop is a square with its corners', async () => {
    const { press, pixelsOf } = await editMap({ shape: 'round' })
    await press('apply')
    expect(await pixelsOf()).toEqual({ size: [160, 160], from: [40, 0], to: [199, 159] })
  })

  test.each([[['apply']], [['rotate-left', 'skip']], [['rotate-left', 'reset', 'apply']]])(
    '%j sends the very same bytes',
    async (actions) => {
      const { press, arrival, picked } = await editMap()
      for (const action of actions) await press(action)
      expect((await arrival('map.png')).bytes.equals(picked.buffer)).toBe(true)
    },
  )
})

describe('by keyboard', () => {
  test('resizes, moves, rotates and applies', async () => {
    const { page, focused, pixelsOf } = await editMap()
    const keys = async (...names) => {
      for (const name of names) await page.keyboard.press(name)
    }
    const step = (100 * 240) / (await page.locator('.dzu-editorView').boundingBox()).width
    expect(await focused()).toMatch(/^Crop area/)
    await keys('Tab', 'Tab', 'Tab', 'Tab')
    expect(await focused()).toBe('Right edge')
    await keys('Control+ArrowLeft', 'Control+ArrowLeft', ...Array(4).fill('Shift+Tab'), 'Control+ArrowRight')
    await keys(...Array(10).fill('Tab'))
    expect(await focused()).toBe('edit-rotate-right')
    await keys('Enter', ...Array(5).fill('Tab'))
    expect(await focused()).toBe('edit-apply')
    await keys('Enter')
    const [left, width] = [Math.round(step), Math.round(240 - 2 * step)]
    expectNear(await pixelsOf(), { size: [160, width], from: [left, 159], to: [left + width - 1, 0] }, 1)
  })

  test('a corner keeps the aspect, also against the edge', async () => {
    const { page, button, pixelsOf } = await editMap({ aspect: 1 })
    const side = Math.round(160 - (100 * 240) / (await page.locator('.dzu-editorView').boundingBox()).width)
    for (const key of ['Control+ArrowRight', 'Control+ArrowUp', 'Enter']) await button('Bottom right corner').press(key)
    expect(await pixelsOf()).toEqual({ size: [side, side], from: [40, 0], to: [39 + side, side - 1] })
  })

  test('zooms, and the arrows scroll the picture', async () => {
    const { page, frame, pixelsOf } = await editMap()
    await frame.press('+')
    expect(await page.getByRole('slider').inputValue()).toBe('1.1')
    await page.getByRole('slider').press('End')
    for (let presses = 0; presses < 15; presses++) await frame.press('Control+ArrowDown')
    await frame.press('Enter')
    expect(await pixelsOf()).toEqual({ size: [48, 32], from: [96, 128], to: [143, 159] })
  })
})

describe('by touch', () => {
  const context = { hasTouch: true, isMobile: true, viewport: { width: 360, height: 640 } }

  /** Each finger is `[from, to]`. */
  async function swipe(page, ...fingers) {
    const session = await page.context().newCDPSession(page)
    const touch = (type, touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints })
    const pointsAt = (share) =>
      fingers.map(([from, to], id) => ({
        id,
        x: from.x + (to.x - from.x) * share,
        y: from.y + (to.y - from.y) * share,
      }))
    await touch('touchStart', pointsAt(0))
    for (const share of [0.25, 0.5, 0.75, 1]) await touch('touchMove', pointsAt(share))
    await touch('touchEnd', [])
  }

  test('a finger resizes and moves the frame', async () => {
    const { page, at, pixelsOf } = await editMap({}, { context })
    await swipe(page, [await at(1, 1), await at(0.5, 0.5)])
    await swipe(page, [await at(0.25, 0.25), await at(0.5, 0.5)])
    await page.locator('[data-action=edit-apply]').tap()
    expectNear(await pixelsOf(), { size: [120, 80], from: [60, 40], to: [179, 119] })
  })

  test('a pinch zooms, a finger then moves the picture, and a tap rotates it', async () => {
    const { page, at, pixelsOf } = await editMap({}, { context })
    await swipe(page, [await at(0.35, 0.5), await at(0.2, 0.5)], [await at(0.65, 0.5), await at(0.8, 0.5)])
    await swipe(page, [await at(0.85, 0.85), await at(0.15, 0.15)])
    expect(await page.evaluate('visualViewport.scale')).toBe(1)
    await page.locator('[data-action=edit-rotate-right]').tap()
    await page.locator('[data-action=edit-apply]').tap()
    expectNear(await pixelsOf(), { size: [80, 120], from: [120, 159], to: [239, 80] })
  })
})

describe('formats', () => {
  test('a photo with an EXIF rotation is cropped as it is shown, and not turned twice', async () => {
    const { showZone, map, pick, shows, drag, at, press, pixelsOf, arrival } = await openEditor(browser)
    await showZone()
    const photo = await map('photo.jpeg', 'image/jpeg')
    await pick({ ...photo, buffer: withQuarterTurn(photo.buffer) })
    await shows('photo.jpeg')
    await drag(await at(1, 1), await at(0.5, 0.5))
    await press('apply')
    expectNear(await pixelsOf('photo.jpeg'), { size: [80, 120], from: [0, 159], to: [119, 80] }, 4)
    const { type, bytes } = await arrival('photo.jpeg')
    expect([type, bytes.includes('Exif')]).toEqual(['image/jpeg', false])
  })

  test.each([
    ['a.png', 'image/png', 'a.png'],
    ['a.webp', 'image/webp', 'a.webp'],
    ['png-inside.jpg', 'image/png', 'png-inside.png'],
  ])('%s stays transparent', async (name, type, sentAs) => {
    const { page, showZone, pick, shows, press, arrival } = await openEditor(browser)
    await showZone()
    const buffer = await drawPicture(page, { width: 60, height: 40, type, transparent: true })
    await pick({ name, mimeType: name.endsWith('jpg') ? 'image/jpeg' : type, buffer })
    await shows(name)
    await press('rotate-right')
    await press('apply')
    const sent = await arrival(sentAs)
    expect(sent.type).toBe(type)
    expect(await describePicture(page, `data:${type};base64,${sent.bytes.toString('base64')}`)).toEqual({
      width: 40,
      height: 60,
      quarters: ['noise', 'red', 'clear', 'noise'],
    })
  })

  test('what cannot be edited is uploaded unchanged, and no dialog opens', async () => {
    const { page, showZone, map, pick, arrival } = await openEditor(browser)
    await showZone()
    await page.evaluate(`HTMLDialogElement.prototype.showModal = () => console.error('A dialog opened')`)
    const gif = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64')
    const png = (await map()).buffer
    const files = [
      ['empty.png', 'image/png', Buffer.alloc(0)],
      ['text.jpg', 'image/jpeg', Buffer.from('not a picture')],
      ['cut.png', 'image/png', png.subarray(0, 40)],
      ['phone.heic', 'image/heic', Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic')],
      ['logo.svg', 'image/svg+xml', Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')],
      ['moving.gif', 'image/gif', gif],
      ['gif-inside.png', 'image/png', gif],
      [
        'moving.png',
        'image/png',
        Buffer.concat([png.subarray(0, 33), Buffer.from('\0\0\0\0acTL\0\0\0\0'), png.subarray(33)]),
      ],
      ['notes.txt', 'text/plain', Buffer.from('notes')],
    ].map(([name, mimeType, buffer]) => ({ name, mimeType, buffer }))
    await pick(...files)
    for (const { name, buffer } of files) expect((await arrival(name)).bytes, name).toEqual(buffer)
  })

  test('a picture that the browser cannot save gets an error, and a smaller area works', async () => {
    const { page, showZone, map, pick, shows, press, received, pixelsOf } = await openEditor(browser)
    await showZone()
    await pick(await map())
    await shows()
    // As a browser does with a canvas that is too large.
    await page.evaluate(() => {
      const { toBlob } = HTMLCanvasElement.prototype
      HTMLCanvasElement.prototype.toBlob = function (done, ...rest) {
        return this.width > 100 ? done(null) : toBlob.call(this, done, ...rest)
      }
    })
    await press('rotate-right')
    await press('apply')
    expect(await page.getByRole('alert').textContent()).toMatch(/could not be saved/)
    expect(received).toEqual([])
    await page.getByRole('slider').fill('2')
    await press('apply')
    expect(await pixelsOf()).toEqual({ size: [80, 120], from: [60, 119], to: [179, 40] })
  })

  test("a photo past Safari's limit for a canvas is scaled down to it", async () => {
    const { page, showZone, run, shows, press, pixelsOf } = await openEditor(browser)
    await showZone()
    await run(async (lab) => {
      const canvas = new OffscreenCanvas(6000, 3000)
      canvas.getContext('2d').fillRect(0, 0, 6000, 3000)
      lab.handle.current.addFiles([new File([await canvas.convertToBlob({ type: 'image/jpeg' })], 'large.jpg')])
      const { getContext } = HTMLCanvasElement.prototype
      HTMLCanvasElement.prototype.getContext = function (kind) {
        return this.width * this.height > 4096 ** 2 ? null : getContext.call(this, kind)
      }
    })
    await shows('large.jpg')
    await press('rotate-right')
    await press('apply')
    await page.locator('dialog').waitFor({ state: 'detached' })
    expect((await pixelsOf('large.jpg')).size).toEqual([2896, 5792])
  })

  test.each([
    [1, 1, [1, 1]],
    [4000, 1, [1, 1]],
    [3, 200, [3, 3]],
  ])('a picture of %i by %i pixels gives a square', async (width, height, size) => {
    const { page, showZone, map, pick, press, pixelsOf } = await openEditor(browser)
    await showZone({ aspect: 1 })
    await pick(await map('map.png', 'image/png', width, height))
    await page.locator('.dzu-editor canvas').waitFor({ state: 'attached' })
    await page.keyboard.press('Tab')
    await page.keyboard.press('ArrowRight')
    await press('reset')
    await press('apply')
    expect((await pixelsOf()).size).toEqual(size)
  })
})
