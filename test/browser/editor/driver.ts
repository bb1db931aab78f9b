import { buffer } from 'node:stream/consumers'
import { expect, onTestFinished } from 'vitest'
import type { SharedBrowser } from '../../support/fixtures'
import type { PageOptions } from '../../support/openPage'
import { drive } from '../component/driver'

export const WIDTH = 240
export const HEIGHT = 160

/** Each pixel says where it is: its red is its x, and its green its y. */
async function drawMap(page, type, width, height) {
  const url = await page.evaluate(
    ([format, w, h]) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: w, height: h })
      const pixels = new ImageData(w, h)
      for (let at = 0; at < w * h; at++) pixels.data.set([at % w, Math.floor(at / w), 128, 255], at * 4)
      canvas.getContext('2d').putImageData(pixels, 0, 0)
      return canvas.toDataURL(format, 1)
    },
    [type, width, height],
  )
  return Buffer.from(url.split(',')[1], 'base64')
}

/** A picture's size, and where in the map its top left and bottom right pixels came from. */
function readMap(page, bytes: Buffer) {
  return page.evaluate(async (content) => {
    const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))]))
    const { width, height } = picture
    const drawing = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
    drawing.drawImage(picture, 0, 0)
    const at = (x, y) => Array.from(drawing.getImageData(x, y, 1, 1).data).slice(0, 2)
    return { size: [width, height], from: at(0, 0), to: at(width - 1, height - 1) }
  }, bytes.toString('base64'))
}

/** For places that a pointer chose, or that a lossy format has blurred. */
export function expectNear(found, expected, tolerance = 2) {
  const snap = (key) =>
    found[key].map((value, index) =>
      Math.abs(value - expected[key][index]) <= tolerance ? expected[key][index] : value,
    )
  expect(Object.fromEntries(Object.keys(expected).map((key) => [key, snap(key)]))).toEqual(expected)
}

/** Opens a page with the editor, and a server that keeps the files that it gets. Any error on the page fails the test. */
export async function openEditor({ open }: SharedBrowser, options: PageOptions = {}) {
  const received: { name: string; type: string; bytes: Buffer }[] = []
  async function keep(request, response) {
    const headers = { 'content-type': request.headers['content-type'] }
    const file = (await new Response(await buffer(request), { headers }).formData()).get('file') as File
    received.push({ name: file.name, type: file.type, bytes: Buffer.from(await file.arrayBuffer()) })
    response.end()
  }
  const opened = await open('editor', { ...options, routes: { '/upload': keep } })
  const { page, problems } = opened
  onTestFinished(() => expect(problems).toEqual([]))
  const driver = drive(opened)
  const frame = page.locator('.ReactCrop__crop-selection')

  async function arrival(name) {
    await expect.poll(() => received.map((file) => file.name)).toContain(name)
    return received.findLast((file) => file.name === name)
  }

  return {
    ...driver,
    received,
    arrival,
    frame,
    dialog: page.locator('dialog.dzu-editor'),
    /** A zone that uploads, with an editor of these options. */
    showZone: (editor = {}, props = {}) =>
      driver.show(
        (lab, given) => ({
          getUploadParams: lab.toServer,
          editor: lab.library.imageEditor(given.editor),
          ...given.props,
        }),
        { editor, props },
      ),
    map: async (name = 'map.png', mimeType = 'image/png', width = WIDTH, height = HEIGHT) => ({
      name,
      mimeType,
      buffer: await drawMap(page, mimeType, width, height),
    }),
    pixelsOf: async (name = 'map.png') => readMap(page, (await arrival(name)).bytes),
    press: (action) => page.locator(`[data-action=edit-${action}]`).click(),
    /** Waits until this picture can be edited. */
    async shows(name = 'map.png') {
      await page.locator('.dzu-editor bdi', { hasText: name }).waitFor()
      await frame.waitFor()
    },
    /** The place on the screen of fractions of the view. */
    async at(x, y) {
      const box = await page.locator('.dzu-editorView').boundingBox()
      return { x: box.x + box.width * x, y: box.y + box.height * y }
    },
    async drag(from, to) {
      await page.mouse.move(from.x, from.y)
      await page.mouse.down()
      await page.mouse.move(to.x, to.y, { steps: 3 })
      await page.mouse.up()
    },
    focused: () =>
      page.evaluate(() => {
        const element = (document.activeElement.shadowRoot ?? document).activeElement as HTMLElement
        return element.dataset.action ?? element.ariaLabel ?? element.tagName
      }),
  }
}
