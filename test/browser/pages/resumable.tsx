import { MachineDropzone } from 'machine-dropzone'
import { endpointAdapter } from 'machine-dropzone/endpoint'
import { s3Adapter } from 'machine-dropzone/s3'
import 'machine-dropzone/styles.css'
import { tusAdapter } from 'machine-dropzone/tus'
import { createRef, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { presignedPost, presignedPut, s3Callbacks } from '../../storage/s3Callbacks'

let tokens = 0
const freshToken = async () => ({ Authorization: `Bearer ${++tokens}` })

/** Tells the test which multipart uploads this page has learned of. */
const reportingCreations = (callbacks) => ({
  ...callbacks,
  async createMultipart(file, context) {
    const response = await callbacks.createMultipart(file, context)
    if (!response.ok) return response
    const upload = await response.json()
    void window.onCreated?.(upload.uploadId)
    return upload
  },
})

const transports = {
  tus: (url, options) => ({ adapter: tusAdapter({ endpoint: url, headers: freshToken, ...options }) }),
  s3: (url, options) => ({ adapter: s3Adapter({ endpoint: url, ...options }) }),
  s3Callbacks: (url, options) => ({ adapter: s3Adapter({ ...reportingCreations(s3Callbacks(url)), ...options }) }),
  // It would call any file stored.
  s3WithOwnComplete: (url) => ({ adapter: s3Adapter({ endpoint: url, complete: () => ({}) }) }),
  endpoint: (url) => ({ endpoint: url }),
  endpointAdapter: (url, options) => ({ adapter: endpointAdapter({ endpoint: url, headers: freshToken, ...options }) }),
  post: (url) => ({ getUploadParams: () => ({ url }) }),
  presignedPost: (url) => ({ getUploadParams: ({ file }) => presignedPost(url, file) }),
  presignedPut: (url) => ({ getUploadParams: ({ file }) => presignedPut(url, file) }),
}

const zones = JSON.parse(new URLSearchParams(location.search).get('zones')!).map((zone) => ({
  ref: createRef(),
  ...transports[zone.transport](zone.url, zone.options),
  ...zone.props,
}))
const allFiles = () => zones.flatMap(({ ref }) => ref.current?.getFiles() ?? [])

const toRow = ({ meta: { name, status, phase, percent, response, error, key } }) => ({
  name,
  status,
  phase,
  percent,
  response,
  key,
  error: error && { code: error.code, message: error.message, status: error.status },
})

const root = createRoot(document.getElementById('root')!)
root.render(
  <StrictMode>
    {zones.map((props, index) => (
      <section key={index}>
        <MachineDropzone {...props} onChangeStatus={(file) => void window.onRow?.(toRow(file))} />
      </section>
    ))}
  </StrictMode>,
)

Object.assign(window, {
  tusAdapter,
  rows: () => allFiles().map(toRow),
  command(command, name) {
    const file = allFiles().find(({ meta }) => name === undefined || meta.name === name)
    file?.[command]()
    return file && toRow(file)
  },
  unmount: () => root.unmount(),
})
