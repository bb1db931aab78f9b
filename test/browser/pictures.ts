/**
 * Has the browser draw a picture: noise, so that it compresses poorly, with a red top left quarter and, if
 * `transparent`, a clear bottom right one.
 */
export async function drawPicture(page, { width, height, type = 'image/jpeg', quality = 1, transparent = false }) {
  const url = await page.evaluate(
    (picture) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: picture.width, height: picture.height })
      const drawing = canvas.getContext('2d')
      const noise = drawing.createImageData(canvas.width, canvas.height)
      let seed = 1
      noise.data.set(
        noise.data.map((_, index) => [40, (seed = (seed * 16_807) % 2_147_483_647) % 256, 200, 255][index % 4]),
      )
      drawing.putImageData(noise, 0, 0)
      drawing.fillStyle = 'red'
      drawing.fillRect(0, 0, canvas.width / 2, canvas.height / 2)
      if (picture.transparent) drawing.clearRect(canvas.width / 2, canvas.height / 2, canvas.width, canvas.height)
      return canvas.toDataURL(picture.type, picture.quality)
    },
    { width, height, type, quality, transparent },
  )
  return Buffer.from(url.split(',')[1], 'base64')
}

/** Adds EXIF orientation 6 to a JPEG: show it a quarter turn clockwise, as from a phone held upright. */
export function withQuarterTurn(jpeg) {
  const exif = 'ffe1 0022 457869660000 4d4d002a 00000008 0001 0112 0003 00000001 00060000 00000000'
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif.replaceAll(' ', ''), 'hex'), jpeg.subarray(2)])
}

/** An image's size as shown, and the look of its quarters from top left to bottom right. */
export function describePicture(page, url) {
  return page.evaluate(async (src) => {
    const image = Object.assign(new Image(), { src })
    await image.decode()
    const { naturalWidth: width, naturalHeight: height } = image
    const drawing = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
    drawing.drawImage(image, 0, 0)
    const look = (x, y) => {
      const [red, , , alpha] = drawing.getImageData(width * x, height * y, 1, 1).data
      return alpha === 0 ? 'clear' : red > 220 ? 'red' : 'noise'
    }
    return { width, height, quarters: [look(0.25, 0.25), look(0.75, 0.25), look(0.25, 0.75), look(0.75, 0.75)] }
  }, url)
}

/** Puts a picture on the real clipboard, as a screenshot tool would, with `text` beside it if given. */
export async function copyPicture(page, text?: string) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.evaluate(async (words) => {
    const canvas = new OffscreenCanvas(40, 30)
    canvas.getContext('2d').fillRect(0, 0, 40, 30)
    const item = { 'image/png': await canvas.convertToBlob(), ...(words && { 'text/plain': words }) }
    await navigator.clipboard.write([new ClipboardItem(item)])
  }, text)
}
