import { createRoot } from 'react-dom/client'
import { MachineDropzone } from 'machine-dropzone'
import { imageEditor } from 'machine-dropzone/editor'
import 'machine-dropzone/styles.css'

const results: object[] = []
const errors: string[] = []
const createDrawing = (width: number, height: number) =>
  Object.assign(document.createElement('canvas'), { width, height }).getContext('2d')!

/** Black, with a red top left quarter. */
function drawPhoto(): string {
  const drawing = createDrawing(240, 160)
  drawing.fillRect(0, 0, 240, 160)
  drawing.fillStyle = 'red'
  drawing.fillRect(0, 0, 120, 80)
  return drawing.canvas.toDataURL('image/jpeg')
}

async function describeQuarters(file: File): Promise<void> {
  const picture = await createImageBitmap(file)
  const drawing = createDrawing(picture.width, picture.height)
  drawing.drawImage(picture, 0, 0)
  const isRed = [40, 120].flatMap((y) => [40, 120].map((x) => drawing.getImageData(x, y, 1, 1).data[0]! > 200))
  results.push({ size: [picture.width, picture.height], isRed })
}

Object.assign(window, { results, errors, drawPhoto })
addEventListener('error', (event) => errors.push(event.message))
addEventListener('unhandledrejection', (event) => errors.push(String(event.reason)))

createRoot(document.getElementById('root')!).render(
  <MachineDropzone adapter={describeQuarters} editor={imageEditor({ aspect: 1 })} />,
)
