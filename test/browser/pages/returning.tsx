// A dropzone with `persist` that a test can mount, unmount and hide. The query's `zone` gives its transport and props.
import { MachineDropzone, useUploader } from 'machine-dropzone'
import { tusAdapter } from 'machine-dropzone/tus'
import { Activity, createRef, StrictMode, useLayoutEffect } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

const { transport, url, options, props } = JSON.parse(new URLSearchParams(location.search).get('zones')!)[0]
const page = crypto.randomUUID()
/** With the prop `process: true`, each call waits until the test ends it. */
const runs = []
const process = ({ meta }) => new Promise((resolve, reject) => runs.push({ meta: { ...meta }, resolve, reject }))
const metadata = (_, { data }) => ({ ...data })
const settings = {
  ...(transport === 'tus'
    ? { adapter: tusAdapter({ endpoint: url, metadata, ...options }) }
    : { getUploadParams: () => ({ url, meta: { sentBy: page } }) }),
  ...props,
  process: props.process ? process : undefined,
}

const zone = createRef()
const root = createRoot(document.getElementById('root')!)
const render = (content) => flushSync(() => root.render(<StrictMode>{content}</StrictMode>))
const allFiles = () => zone.current?.getFiles() ?? []
const statuses = []

function mount({ key = 0, mode = 'visible' } = {}) {
  render(
    <Activity mode={mode}>
      <section>
        <MachineDropzone
          key={key}
          ref={zone}
          {...settings}
          onChangeStatus={(_, status) => void statuses.push(status)}
        />
      </section>
    </Activity>,
  )
}

function Hook() {
  const uploader = useUploader(settings)
  useLayoutEffect(() => void Object.assign(window, { uploader }))
  return null
}

Object.assign(window, {
  page,
  statuses,
  runs,
  allFiles,
  mount,
  mountHook: () => render(<Hook />),
  unmount: () => render(null),
  add: (files, given) => zone.current.addFiles(files, given),
  rows: () => allFiles().map(({ meta }) => ({ ...meta, error: meta.error && { ...meta.error, cause: undefined } })),
  command(command, name) {
    allFiles()
      .find(({ meta }) => name === undefined || meta.name === name)
      [command]()
  },
})
mount()
