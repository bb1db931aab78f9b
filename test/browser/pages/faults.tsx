// The page of the fault run, with a zone for each transport. test/faults/page.ts drives it.
import { MachineDropzone } from 'machine-dropzone'
import { s3Adapter } from 'machine-dropzone/s3'
import 'machine-dropzone/styles.css'
import { tusAdapter } from 'machine-dropzone/tus'
import { createRef, StrictMode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

const { urls, props, bytesToKeep, chunkSize, partSize } = JSON.parse(new URLSearchParams(location.search).get('setup')!)

/** Tells the test which multipart uploads this page has learned of, and which one a request is for. */
const browserFetch = window.fetch
window.fetch = async (url, init) => {
  init.headers.set('X-Upload', JSON.parse(init.body).uploadId)
  const response = await browserFetch(url, init)
  const tell = ({ uploadId }) => uploadId && window.onCreated(uploadId)
  if (String(url).endsWith('/createMultipart'))
    response
      .clone()
      .json()
      .then(tell, () => {})
  return response
}

/** Tells the test which uploads' ids have reached IndexedDB, and what it had no room for. */
const { put } = IDBObjectStore.prototype
IDBObjectStore.prototype.put = function (value, key) {
  const id = value.checkpoint?.uploadId ?? value.checkpoint?.url?.split('/').pop()
  if (id) this.transaction.addEventListener('complete', () => window.onStored(id))
  this.transaction.addEventListener('abort', ({ target: { error } }) => {
    if (error?.name === 'QuotaExceededError') window.onRefused(value.bytes ? 'copy' : 'record')
  })
  return put.call(this, value, key)
}

function checkReply({ body, url, redirected }) {
  if (redirected && new URL(url).pathname === '/sign-in') throw new Error('Sign in to upload')
  if (body.ok === false) throw new Error(body.message)
}

/** Tells the test which file a request is for. */
const headers = ({ file }) => ({ 'X-File': file?.name })

const zones = Object.entries({
  post: { getUploadParams: ({ file }) => ({ url: `${urls.post}/${file.name}`, checkReply }) },
  tus: { adapter: tusAdapter({ endpoint: urls.tus, chunkSize }) },
  s3: { adapter: s3Adapter({ endpoint: urls.s3, headers, partSize, multipartThreshold: partSize }) },
}).map(([persist, transport]) => ({
  ref: createRef(),
  persist,
  persistFiles: bytesToKeep[persist],
  ...transport,
  ...props,
}))

const allFiles = () => zones.flatMap(({ ref }) => ref.current?.getFiles() ?? [])

const toRow = ({ meta: { id, name, status, phase, percent, response, error }, actorRef }) => ({
  id,
  name,
  status,
  phase,
  percent,
  response,
  error: error && { code: error.code, message: error.message, status: error.status },
  isOutOfRetries: actorRef.getSnapshot().context.failures >= props.maxRetries,
})

const DONE = 'done:'

/** A call to the test is lost if the page goes at that moment, so localStorage keeps the news until it has arrived. */
async function tellWhatIsDone() {
  for (const item of Object.keys(localStorage).filter((key) => key.startsWith(DONE))) {
    const row = localStorage.getItem(item)
    if (row) await window.onDone(JSON.parse(row))
    localStorage.removeItem(item)
  }
}

function onChangeStatus(file, status) {
  if (status !== 'done') return
  localStorage.setItem(DONE + file.meta.id, JSON.stringify(toRow(file)))
  void tellWhatIsDone()
}

const root = createRoot(document.getElementById('root')!)
const show = (shown) =>
  flushSync(() =>
    root.render(
      <StrictMode>
        {shown.map((zone) => (
          <section key={zone.persist}>
            <MachineDropzone {...zone} onChangeStatus={onChangeStatus} />
          </section>
        ))}
      </StrictMode>,
    ),
  )
show(zones)

Object.assign(window, {
  rows: () => allFiles().map(toRow),
  tellWhatIsDone,
  async remount(delay) {
    show([])
    await new Promise((resolve) => setTimeout(resolve, delay))
    show(zones)
  },
  command(command, id) {
    const file = allFiles().find(({ meta }) => meta.id === id)
    file?.[command]()
    return file && toRow(file)
  },
})
