import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { MachineDropzone } from 'machine-dropzone'
import 'machine-dropzone/styles.css'

const statuses: string[] = []
const errors: string[] = []
Object.assign(window, { statuses, errors })
addEventListener('error', (event) => errors.push(event.message))
addEventListener('unhandledrejection', (event) => errors.push(String(event.reason)))

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <MachineDropzone
      getUploadParams={() => ({ url: '/upload' })}
      onChangeStatus={(_file, status) => void statuses.push(status)}
    />
  </StrictMode>,
)
