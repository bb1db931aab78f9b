/** A silent 8 kHz WAV file. */
export function wav(seconds) {
  const samples = 8000 * seconds
  const header = Buffer.from(
    '52494646 00000000 57415645 666d7420 10000000 0100 0100 401f0000 401f0000 0100 0800 64617461 00000000'.replaceAll(
      ' ',
      '',
    ),
    'hex',
  )
  header.writeUInt32LE(36 + samples, 4)
  header.writeUInt32LE(samples, 40)
  return Buffer.concat([header, Buffer.alloc(samples, 128)])
}

/** Records a 64 × 48 WebM as a live stream, whose header therefore holds no duration. */
export async function recordVideo(page) {
  const bytes = await page.evaluate(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 48 })
    const drawing = canvas.getContext('2d')
    const painter = setInterval(() => drawing.fillRect(0, 0, Math.random() * 64, 48), 20)
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm;codecs=vp8' })
    const chunks = []
    await new Promise((resolve) => {
      recorder.ondataavailable = ({ data }) => data.size && chunks.push(data) === 4 && recorder.stop()
      recorder.onstop = resolve
      recorder.start(50)
    })
    clearInterval(painter)
    return [...new Uint8Array(await new Blob(chunks).arrayBuffer())]
  })
  return Buffer.from(bytes)
}

const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex')

/** How files begin in three formats that Chromium cannot decode. */
export const undecodable = [
  {
    name: 'scan.tiff',
    mimeType: 'image/tiff',
    buffer: hex('49492a00 08000000 0100 0001 0300 01000000 01000000 00000000'),
  },
  { name: 'clip.avi', mimeType: 'video/x-msvideo', buffer: Buffer.from('RIFF\x10\0\0\0AVI LIST\x04\0\0\0hdrl') },
  { name: 'photo.heic', mimeType: 'image/heic', buffer: Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic') },
]
