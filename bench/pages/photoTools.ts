/** A noisy, mostly magenta picture of 12 megapixels. No uploader's own interface has that colour. */
async function drawPhoto(): Promise<string> {
  const canvas = Object.assign(document.createElement('canvas'), { width: 4000, height: 3000 })
  const pen = canvas.getContext('2d')!
  const picture = pen.createImageData(canvas.width, canvas.height)
  for (let at = 0; at < picture.data.length; at += 4) {
    const grain = Math.random() * 28
    picture.data.set([215 + grain, 20 + grain, 215 + grain, 255], at)
  }
  pen.putImageData(picture, 0, 0)
  return canvas.toDataURL('image/jpeg', 0.88).split(',')[1]!
}

/** How many pixels of a screenshot show a photo. */
async function countPhotoPixels(jpeg: string): Promise<number> {
  const frame = await createImageBitmap(await (await fetch(`data:image/jpeg;base64,${jpeg}`)).blob())
  const pen = new OffscreenCanvas(frame.width, frame.height).getContext('2d')!
  pen.drawImage(frame, 0, 0)
  const { data } = pen.getImageData(0, 0, frame.width, frame.height)
  let count = 0
  for (let at = 0; at < data.length; at += 4)
    if (data[at]! - data[at + 1]! > 90 && data[at + 2]! - data[at + 1]! > 90) count++
  return count
}

const tools = { drawPhoto, countPhotoPixels }
declare global {
  var photoTools: typeof tools
}
globalThis.photoTools = tools
export {}
