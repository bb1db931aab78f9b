import { useState } from 'react'
import { MachineDropzone, type StatusValue } from 'machine-dropzone'
import 'machine-dropzone/styles.css'

export function App() {
  const [status, setStatus] = useState<StatusValue>()
  return (
    <>
      <MachineDropzone getUploadParams={() => ({ url: '/upload' })} onChangeStatus={(_file, next) => setStatus(next)} />
      <p id="status">{status}</p>
    </>
  )
}

// @ts-expect-error The props have real types, not `any`.
export const misuse = <MachineDropzone maxFiles="three" />
