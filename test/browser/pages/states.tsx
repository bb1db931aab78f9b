// A zone with a file in every state. `show({ scene, view, locale })` says which files there are, and how they look.
import { MachineDropzone, Preview } from 'machine-dropzone'
import * as locales from 'machine-dropzone/locales'
import 'machine-dropzone/styles.css'
import { useState } from 'react'
import { createRoot } from 'react-dom/client'
import { drawLandscape } from '../landscape'

const padding = (bytes) => new ArrayBuffer(bytes)
const photo = async (name, hue, bytes) =>
  new File([await drawLandscape(hue), padding(bytes)], name, { type: 'image/jpeg' })
const paper = (name, bytes) => new File([padding(bytes)], name)

const done = [await photo('done.jpg', 0, 2.4e6), paper('done-with-a-very-long-name-for-the-second-quarter-v2.pdf', 8e5)]
const failed = [await photo('lost.jpg', 250, 1e6), paper('refused.pdf', 3e5), paper('large.pdf', 5.1e6)]
const underWay = [
  await photo('sending.jpg', 60, 3e6),
  await photo('paused.jpg', 130, 4e6),
  paper('retrying.pdf', 2e5),
  paper('preparing.pdf', 100),
]
const others = [await photo('cancelled.jpg', 190, 1e6), paper('changed.pdf', 2e6), paper('notes.zip', 9)]
const explained = [
  paper('dark.pdf', 3e5),
  paper('late.pdf', 3e5),
  paper('done\u202Efdp.exe.pdf', 1e3),
  paper('تقرير المبيعات السنوي للشركة في الربع الأخير رقم 123456.pdf', 1e3),
]
const kept = [paper('waiting.pdf', 2e6), paper('copying.pdf', 4e6), paper('uncopied.pdf', 4e6)]
const many = Array.from({ length: 300 }, (_, at) =>
  paper(`${{ 1: 'dark', 2: 'lost' }[at % 7] ?? 'done'}-${at}.pdf`, 100),
)
const field = [
  await photo('done.jpg', 0, 2e6),
  await photo('converting.jpg', 60, 1e6),
  paper('scanning.pdf', 3e5),
  paper('infected.pdf', 3e5),
  failed[2],
]
const SCENES = {
  empty: [],
  done,
  settled: [...done, ...failed],
  all: [...done, ...underWay, ...failed, ...others],
  explained,
  kept,
  field,
  manyFields: many.filter(({ name }) => name.startsWith('done')),
  many,
}

const TOO_DARK = 'The scan is too dark. Put the page near a window, and take the picture again without the flash'
const ERRORS = {
  dark: () => ({ name: 'UploadError', code: 'http', message: '', status: 422, body: { message: TOO_DARK } }),
  lost: () => ({ name: 'UploadError', code: 'network', message: '' }),
  refused: () => ({ name: 'UploadError', code: 'http', message: '', status: 413, body: '' }),
  retrying: () => ({ name: 'UploadError', code: 'http', message: '', status: 503, retryable: true, retryAfter: 6e5 }),
  changed: () => ({
    name: 'UploadError',
    code: 'file-unreadable',
    message: 'Changed, moved or deleted: add the file again',
  }),
}
const kindOf = ({ name }) => /^[a-z]+/.exec(name)?.[0] ?? 'done'

async function send(file, { onProgress }) {
  const kind = kindOf(file)
  if (['done', 'converting', 'scanning', 'infected'].includes(kind)) return
  onProgress(kind === 'late' ? 100 : 40)
  if (ERRORS[kind]) throw ERRORS[kind]()
  await new Promise(() => {})
}
const adapter = Object.assign(send, { discard: async () => {} })

function onChangeStatus({ meta, pause, cancel }, status) {
  const command = { paused: pause, cancelled: cancel, late: cancel }[kindOf(meta)]
  if (command && status === 'uploading') setTimeout(command)
}

/** These states pass quickly or need a second tab, so the row is told of them. */
const STORAGE_FACTS = {
  waiting: { waitsForOtherTab: true, phase: 'queued', percent: 0 },
  copying: { copyStatus: 'copying' },
  uncopied: { copyStatus: 'not_kept' },
}
const KeptPreview = (props) => (
  <div>
    <Preview {...props} meta={{ ...props.meta, ...STORAGE_FACTS[kindOf(props.meta)] }} />
  </div>
)

async function process({ meta }, { onProgress }) {
  const kind = kindOf(meta)
  if (kind === 'infected') throw new Error('The scan found a virus. Choose another file')
  if (kind === 'converting') onProgress(60)
  if (kind !== 'done') await new Promise(() => {})
}
const Caption = () => <input aria-label="Caption" defaultValue="The front door" />
const AS_FIELD = { process, FieldsComponent: Caption, name: 'photos', 'aria-invalid': true, 'aria-label': 'Photos' }

function States() {
  const [shown, show] = useState({ scene: 'empty', view: 'list', locale: '' })
  Object.assign(window, { show })
  return (
    <MachineDropzone
      key={shown.scene}
      view={shown.view}
      labels={{ ...locales }[shown.locale]}
      initialFiles={SCENES[shown.scene]}
      adapter={adapter}
      onChangeStatus={onChangeStatus}
      validate={({ meta }) => kindOf(meta) === 'preparing' && new Promise(() => {})}
      accept="image/*,.pdf"
      maxSizeBytes={5e6}
      PreviewComponent={shown.scene === 'kept' ? KeptPreview : undefined}
      {...(/field/i.test(shown.scene) && AS_FIELD)}
      reorderable
      onSubmit={() => {}}
      styles={{ dropzone: shown.scene.startsWith('many') ? {} : { '--dzu-list-height': '100rem' } }}
    />
  )
}

// Axe takes a page with no background for a white one.
document.documentElement.style.cssText =
  'color-scheme: light dark; font-family: system-ui, sans-serif; background: Canvas'
createRoot(document.getElementById('root')).render(<States />)
