import { describe, expect, test } from 'vitest'
import { expectNear } from '../browser/editor/maps'
import { gradient, twoColours } from '../browser/pictureFiles'
import { describePicture, drawPicture, withQuarterTurn } from '../browser/pictures'
import { editMap, FRAME, openEditor, SLIDER } from './support/editor'
import { engine } from './support/engines'
import { shareBrowser } from './support/fixtures'
import { nextFrames } from './support/hands'
import { limitCanvas, watchDecoding } from './support/images'

const browser = shareBrowser()

describe('by mouse', () => {
  test('corners and edges set a free crop, which can then be moved', async () => {
    const { drag, at, press, pixelsOf, arrival } = await editMap(browser)
    await drag(await at(0, 0), await at(0.25, 0.5))
    await drag(await at(1, 0.75), await at(0.75, 0.75))
    await drag(await at(0.5, 0.75), await at(0.6, 0.5))
    await press('apply')
    expectNear(await pixelsOf(), { size: [120, 80], from: [84, 40], to: [203, 119] })
    expect((await arrival('map.png')).type).toBe('image/png')
  })

  test('the wheel zooms, and a drag reaches the far corner of the zoomed picture', async () => {
    const { browser: driver, page, zoom, drag, at, press, pixelsOf } = await editMap(browser, { aspect: 1 })
    // WebKit can lose a turn of the wheel that comes before the editor is drawn.
    await nextFrames(page)
    await driver
      .action('wheel')
      .scroll({ ...(await at(0.5, 0.5)), deltaY: -500 })
      .perform()
    await expect.poll(zoom).toBe(2)
    await drag(await at(0.2, 0.2), await at(0.95, 0.95))
    await press('apply')
    expect(await pixelsOf()).toEqual({ size: [80, 80], from: [0, 0], to: [79, 79] })
  })

  test.each([
    [['rotate-right'], { size: [160, 240], from: [0, 159], to: [239, 0] }],
    [['rotate-left'], { size: [160, 240], from: [239, 0], to: [0, 159] }],
    [['rotate-left', 'rotate-left'], { size: [240, 160], from: [239, 159], to: [0, 0] }],
  ])('%j copies each pixel', async (actions, expected) => {
    const { press, pixelsOf } = await editMap(browser)
    for (const action of [...actions, 'apply']) await press(action)
    expect(await pixelsOf()).toEqual(expected)
  })

  test('a free crop turns with the picture', async () => {
    const { drag, at, press, pixelsOf } = await editMap(browser)
    await drag(await at(1, 1), await at(0.5, 0.25))
    await press('rotate-right')
    await press('apply')
    expectNear(await pixelsOf(), { size: [40, 120], from: [0, 39], to: [119, 0] })
  })

  test('an aspect holds through a rotation', async () => {
    const { press, pixelsOf } = await editMap(browser, { aspect: 2 })
    await press('rotate-right')
    await press('apply')
    expect(await pixelsOf()).toEqual({ size: [160, 80], from: [80, 159], to: [159, 0] })
  })

  test('a round crop is a square with its corners', async () => {
    const { press, pixelsOf } = await editMap(browser, { shape: 'round' })
    await press('apply')
    expect(await pixelsOf()).toEqual({ size: [160, 160], from: [40, 0], to: [199, 159] })
  })

  test.each([[['apply']], [['rotate-left', 'skip']], [['rotate-left', 'reset', 'apply']]])(
    '%j sends the very same bytes',
    async (actions) => {
      const { press, arrival, picked } = await editMap(browser)
      for (const action of actions) await press(action)
      expect((await arrival('map.png')).bytes.equals(picked.buffer)).toBe(true)
    },
  )
})

describe('by keyboard', () => {
  test('resizes, moves, rotates and applies', async () => {
    const { page, focused, pixelsOf } = await editMap(browser)
    const keys = page.press
    const step = (100 * 240) / (await page.$('.dzu-editorView').getSize('width'))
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
    const { page, focus, pixelsOf } = await editMap(browser, { aspect: 1 })
    const side = Math.round(160 - (100 * 240) / (await page.$('.dzu-editorView').getSize('width')))
    await focus('[aria-label="Bottom right corner"]')
    await page.press('Control+ArrowRight', 'Control+ArrowUp', 'Enter')
    expect(await pixelsOf()).toEqual({ size: [side, side], from: [40, 0], to: [39 + side, side - 1] })
  })

  test('zooms, and the arrows scroll the picture', async () => {
    const { page, focus, zoom, pixelsOf } = await editMap(browser)
    await page.press('+')
    expect(await zoom()).toBe(1.1)
    await focus(SLIDER)
    await page.press('End')
    await focus(FRAME)
    await page.press(...Array(15).fill('Control+ArrowDown'), 'Enter')
    expect(await pixelsOf()).toEqual({ size: [48, 32], from: [96, 128], to: [143, 159] })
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
    // WebKit writes a PNG for a WebP.
    ['a.webp', 'image/webp', engine === 'webkit' ? 'a.png' : 'a.webp'],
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
    expect(sent.type).toBe(`image/${sentAs.split('.')[1]}`)
    expect(await describePicture(page, `data:${sent.type};base64,${sent.bytes.toString('base64')}`)).toEqual({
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
    const { page, showZone, map, pick, shows, press, focus, received, pixelsOf } = await openEditor(browser)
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
    expect(await page.$('dialog [role=alert]').getText()).toMatch(/could not be saved/)
    expect(received).toEqual([])
    await focus(SLIDER)
    await page.press(...Array(20).fill('ArrowRight'))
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
      HTMLCanvasElement.prototype.getContext = function (...given) {
        return this.width * this.height > 4096 ** 2 ? null : getContext.apply(this, given)
      }
    })
    await shows('large.jpg')
    await press('rotate-right')
    await press('apply')
    await page.$('dialog').waitForExist({ reverse: true })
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
    await page.$('.dzu-editor canvas').waitForExist()
    await page.press('Tab', 'ArrowRight')
    await press('reset')
    await press('apply')
    expect((await pixelsOf()).size).toEqual(size)
  })
})

test('a canvas that stays blank past a limit gives an error, and no empty picture', async () => {
  const { page, press, received } = await editMap(browser)
  await page.evaluate(limitCanvas, 100 * 100)
  await press('rotate-right')
  await press('apply')
  await expect.poll(() => page.texts('dialog [role=alert]')).toEqual([expect.stringMatching(/could not be saved/)])
  expect(received).toEqual([])
})

test.each([
  ['a.jpg', (page) => drawPicture(page, { width: 300, height: 200, quality: 0.5 }), { width: 200, height: 300 }],
  ['a.png', () => twoColours(300, 200, { isNoisy: true }), {}],
])('%s, just under `maxSizeBytes`, stays under it when it is edited', async (name, make, size) => {
  const { page, showZone, pick, shows, press, arrival } = await openEditor(browser)
  const buffer = await make(page)
  const maxSizeBytes = Math.round(buffer.length * 1.1)
  await showZone({}, { maxSizeBytes })
  await pick({ name, buffer })
  await shows(name)
  await press('rotate-right')
  await press('apply')
  const { bytes, type } = await arrival(name)
  expect(bytes.length).toBeLessThanOrEqual(maxSizeBytes)
  const sent = await describePicture(page, `data:${type};base64,${bytes.toString('base64')}`)
  expect(sent).toMatchObject(size)
  expect(sent.height / sent.width).toBeCloseTo(1.5, 1)
})

test('a picture of more than 250 megapixels is not decoded, and can be skipped', async () => {
  const { page, showZone, pick, press, arrival } = await openEditor(browser)
  await page.evaluate(watchDecoding)
  await showZone()
  const buffer = twoColours(16_000, 16_000)
  await pick({ name: 'huge.png', buffer })
  await expect.poll(() => page.texts('dialog [role=alert]')).toEqual([expect.stringMatching(/too many pixels/)])
  expect(await page.texts('dialog button')).toEqual(['Cancel', 'Skip'])
  await press('skip')
  expect([(await arrival('huge.png')).bytes.equals(buffer), await page.evaluate('decoded')]).toEqual([true, 0])
})

describe('a screenshot of 800 by 12,000 pixels', () => {
  const screenshot = { name: 'map.png', buffer: gradient(800, 12_000) }

  async function editScreenshot(editor) {
    const driver = await openEditor(browser)
    await driver.showZone(editor)
    await driver.pick(screenshot)
    await driver.shows()
    return driver
  }

  test.each([1, 16 / 9])('its crop of aspect %d is dragged to the end', async (aspect) => {
    const { page, drag, at, press, pixelsOf } = await editScreenshot({ aspect })
    await drag(await page.at(FRAME), await at(0.5, 1))
    await press('apply')
    expectNear(await pixelsOf(), { size: [800, Math.round(800 / aspect)], to: [254, 254] })
  })

  test('zooming first widens it and keeps the crop, also after a rotation', async () => {
    const { page, focus, drag, at, press, pixelsOf } = await editScreenshot({ aspect: 1 })
    await focus(FRAME)
    await page.press(...Array(21).fill('+'))
    expect(await page.$(FRAME).getSize('width')).toBeGreaterThan(200)
    await drag(await at(0.5, 0.9), await at(0.5, 0.1))
    await press('rotate-right')
    await press('apply')
    // The view showed 1,620 pixels, and moved on by 0.8 of that.
    expectNear(await pixelsOf(), { size: [800, 800], from: [163, 163], to: [146, 146] })
  })
})

describe('a double click', () => {
  async function doubleClick(action, names) {
    const driver = await openEditor(browser)
    const { page, showZone, map, pick, shows } = driver
    await showZone()
    const picture = await map()
    await pick(...names.map((name) => ({ ...picture, name })))
    await shows(names[0])
    await page.evaluate(`addEventListener('click', ({ target }) => target.closest('dialog') ?? lab.notes.push('page'))`)
    const place = await page.at(`[data-action=edit-${action}]`)
    await driver.browser.action('pointer').move(place).down().up().pause(60).down().up().perform()
    return driver
  }

  test.each(['skip', 'apply', 'cancel'])('on %s decides for one picture', async (action) => {
    const { shows, statuses } = await doubleClick(action, ['a.png', 'b.png', 'c.png'])
    await shows('b.png')
    expect(await statuses('b.png')).toEqual(['preparing'])
  })

  test('on the last button does not reach the page behind the dialog', async () => {
    const { arrival, notes } = await doubleClick('skip-all', ['a.png', 'b.png'])
    await arrival('b.png')
    expect(await notes()).toEqual([])
  })
})
