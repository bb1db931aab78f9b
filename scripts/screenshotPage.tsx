import { MachineDropzone, UploadError, type ResumableAdapter } from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import type { CSSProperties, ReactElement } from 'react'
import { createRoot } from 'react-dom/client'
import { drawLandscape } from '../test/browser/landscape'

type Fate = 'arrives' | 'runs' | 'pauses' | 'fails'
const fates = new Map<File, Fate>()

/** With a `hue`, the file is a picture. */
async function fileThat(fate: Fate, name: string, megabytes: number, hue?: number): Promise<File> {
  const picture = hue === undefined ? [] : [await drawLandscape(hue)]
  const file = new File([...picture, new ArrayBuffer(Math.round(megabytes * 2 ** 20))], name)
  fates.set(file, fate)
  return file
}

const listed = [
  await fileThat('arrives', 'dolomites-sunset.jpg', 2.4, 0),
  await fileThat('arrives', 'north-ridge.jpg', 3.1, 310),
  await fileThat('runs', 'site-walkthrough.mp4', 148),
  await fileThat('pauses', 'floor-plans.zip', 36),
  await fileThat('fails', 'signed-contract.pdf', 0.8),
  await fileThat('arrives', 'first-light.jpg', 2.8, 40),
]
const tiled = [
  await fileThat('arrives', 'sunset.jpg', 2.4, 0),
  await fileThat('arrives', 'north-ridge.jpg', 3.1, 310),
  await fileThat('arrives', 'first-light.jpg', 2.8, 40),
  await fileThat('arrives', 'lake-trail.jpg', 4.2, 250),
  await fileThat('runs', 'panorama.jpg', 48, 280),
  await fileThat('arrives', 'summit.jpg', 3.6, 330),
]

let running = [...fates.values()].filter((fate) => fate === 'runs').length

const adapter: ResumableAdapter = Object.assign(
  async (file: File, { onProgress }: { onProgress: (percent: number) => void }) => {
    const fate = fates.get(file)
    if (fate === 'arrives') return 'stored'
    if (fate === 'fails') throw new UploadError('network', 'The connection was reset')
    if (fate === 'pauses') onProgress(35)
    if (fate === 'runs') {
      // Long enough for the summary to know the time left.
      for (let percent = 52; percent <= 64; percent++) {
        onProgress(percent)
        await new Promise((resolve) => setTimeout(resolve, 600))
      }
      if (--running === 0) document.body.dataset.ready = ''
    }
    return new Promise(() => {})
  },
  { discard: async () => {} },
)

function Panel({
  colorScheme,
  view,
  files,
}: {
  colorScheme: string
  view: 'list' | 'grid'
  files: File[]
}): ReactElement {
  return (
    <div
      style={{
        display: 'grid',
        colorScheme,
        padding: 28,
        color: 'CanvasText',
        background: 'light-dark(#fff, #16181d)',
      }}
    >
      <MachineDropzone
        view={view}
        styles={{ dropzone: { '--dzu-list-height': '25rem' } as CSSProperties }}
        adapter={adapter}
        initialFiles={files}
        maxRetries={0}
        previewTypes={['image']}
        onChangeStatus={({ file, pause }, status) => {
          if (fates.get(file) === 'pauses' && status === 'uploading') setTimeout(pause)
        }}
      />
    </div>
  )
}

document.body.style.cssText = 'margin: 0; font-family: Inter, system-ui, sans-serif'
createRoot(document.getElementById('root')!).render(
  <div style={{ display: 'grid', gridTemplateColumns: '1fr 1fr' }}>
    <Panel colorScheme="light" view="list" files={listed} />
    <Panel colorScheme="dark" view="grid" files={tiled} />
  </div>,
)
