// What the editor's tests share, whatever drives the browser.
import { buffer } from 'node:stream/consumers'
import { expect } from 'vitest'

const WIDTH = 240
const HEIGHT = 160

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

/** A route that keeps the files that it gets. */
export function keepUploads() {
  const received: { name: string; type: string; bytes: Buffer }[] = []
  async function keep(request, response) {
    const headers = { 'content-type': request.headers['content-type'] }
    const file = (await new Response(await buffer(request), { headers }).formData()).get('file') as File
    received.push({ name: file.name, type: file.type, bytes: Buffer.from(await file.arrayBuffer()) })
    response.end()
  }

  async function arrival(name) {
    await expect.poll(() => received.map((file) => file.name)).toContain(name)
    return received.findLast((file) => file.name === name)
  }

  return { received, keep, arrival }
}

export function commandEditor(page, show, arrival) {
  return {
    /** A zone that uploads, with an editor of these options. */
    showZone: (editor = {}, props = {}) =>
      show(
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
    focused: () =>
      page.evaluate(() => {
        const element = (document.activeElement.shadowRoot ?? document).activeElement as HTMLElement
        return element.dataset.action ?? element.ariaLabel ?? element.tagName
      }),
  }
}
