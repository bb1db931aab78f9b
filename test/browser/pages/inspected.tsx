import { createBrowserInspector } from '@statelyai/inspect'
import { createUploader, MachineDropzone, useUploader } from 'machine-dropzone'
import { StrictMode, useState } from 'react'
import { createRoot } from 'react-dom/client'

const query = new URLSearchParams(location.search)
const { inspect } = createBrowserInspector({ url: `${location.origin}/receiver` })

const getUploadParams = () => ({
  url: '/upload?signature=SECRET-url',
  headers: { Authorization: 'Bearer SECRET-header' },
  fields: { policy: 'SECRET-field' },
  meta: { token: 'SECRET-meta' },
})

async function adapter(file, { onProgress, saveCheckpoint }) {
  saveCheckpoint({ url: '/upload?signature=SECRET-checkpoint' })
  for (let step = 1; step <= 1000; step++) onProgress(step / 10)
  const reply = await fetch('/upload', { method: 'PUT', body: file })
  if (!reply.ok) throw new Error(await reply.text())
  return reply.text()
}

const Picker = ({ addFiles }) => <input type="file" multiple onChange={({ target }) => addFiles(target.files)} />
const uploader = query.get('view') === 'createUploader' && createUploader({ getUploadParams, inspect })

const views = {
  component: ({ inspect }) => <MachineDropzone getUploadParams={getUploadParams} inspect={inspect} />,
  hook: function Hook({ inspect }) {
    return <Picker {...useUploader({ adapter, autoUpload: true, inspect })} />
  },
  createUploader: () => <Picker {...uploader} />,
}

function App() {
  const [isInspected, setIsInspected] = useState(!query.has('late'))
  const View = views[query.get('view')]
  return (
    <>
      <button onClick={() => setIsInspected(true)}>Inspect</button>
      <View inspect={isInspected ? inspect : undefined} />
    </>
  )
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <App />
  </StrictMode>,
)
