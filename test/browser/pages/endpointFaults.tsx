// The page of the endpoint's fault run. test/faults/endpoint/user.ts drives it.
import { MachineDropzone } from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { createRef, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'

const endpoint = new URLSearchParams(location.search).get('endpoint')!
const zone = createRef()
const allFiles = () => zone.current?.getFiles() ?? []

/** What the test must hear of is in sessionStorage, since a reload may come before its next look. */
const doneSoFar = () => JSON.parse(sessionStorage.getItem('done') ?? '[]')
const outOfRetries = (name) => `out of retries:${name}`

function onChangeStatus({ meta: { name, response }, actorRef }, status) {
  if (status === 'done') sessionStorage.setItem('done', JSON.stringify([...doneSoFar(), [name, response]]))
  const { failures, rules } = actorRef.getSnapshot().context
  if (/^(error|exception)_/.test(status) && failures >= rules.maxRetries)
    sessionStorage.setItem(outOfRetries(name), '1')
}

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <section>
      <MachineDropzone
        ref={zone}
        endpoint={endpoint}
        persist="endpoint"
        persistFiles
        // Few enough that some files run out of them, and need the Retry button.
        maxRetries={2}
        retryDelay={50}
        onChangeStatus={onChangeStatus}
      />
    </section>
  </StrictMode>,
)

const toRow = ({ meta: { id, name, status, phase, copyStatus, error } }) => ({
  id,
  name,
  status,
  phase,
  copyStatus,
  error: error && { code: error.code, message: error.message, status: error.status },
  isOutOfRetries: sessionStorage.getItem(outOfRetries(name)) !== null,
})

Object.assign(window, {
  look() {
    const done = doneSoFar()
    sessionStorage.removeItem('done')
    return { done, rows: allFiles().flatMap((file) => (file.meta.status === 'done' ? [] : toRow(file))) }
  },
  retry(id) {
    const file = allFiles().find(({ meta }) => meta.id === id)
    sessionStorage.removeItem(outOfRetries(file.meta.name))
    file.restart()
  },
})
