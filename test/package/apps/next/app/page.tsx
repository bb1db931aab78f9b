'use client'

import { useState } from 'react'
import { MachineDropzone } from 'machine-dropzone'
import { Status } from './Status'

export default function Page() {
  const [status, setStatus] = useState<string>()
  return (
    <>
      <MachineDropzone
        getUploadParams={() => ({ url: new URLSearchParams(location.search).get('to')! })}
        onChangeStatus={(_file, next) => setStatus(next)}
      />
      <Status status={status} />
    </>
  )
}
