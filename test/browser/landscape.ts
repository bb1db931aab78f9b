/** In the browser: a small JPEG of hills at sunset, with its colours turned by `hue` degrees. */
export async function drawLandscape(hue = 0): Promise<Blob> {
  const canvas = new OffscreenCanvas(480, 360)
  const drawing = canvas.getContext('2d')!
  drawing.scale(hue % 20 === 0 ? 2 : -2, 1.5)
  if (hue % 20 !== 0) drawing.translate(-240, 0)
  drawing.filter = `hue-rotate(${hue}deg)`
  const sky = drawing.createLinearGradient(0, 0, 0, 190)
  for (const [index, colour] of ['#4c5fd5', '#ee7b8b', '#ffd08a'].entries()) sky.addColorStop(index / 2, colour)
  const shapes = [
    [sky, 'M0 0h240v240H0z'],
    ['#fff4d6', 'M137 110a21 28 0 1 0 42 0a21 28 0 1 0-42 0'],
    ['#6a4c93', 'M0 170l70-75 70 75 40-35 60 50v55H0z'],
    ['#2f2a56', 'M0 215l50-40 70 35 60-25 60 25v30H0z'],
  ] as const
  for (const [fill, path] of shapes) {
    drawing.fillStyle = fill
    drawing.fill(new Path2D(path))
  }
  return canvas.convertToBlob({ type: 'image/jpeg' })
}
