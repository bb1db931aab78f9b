import { MachineDropzone } from 'machine-dropzone'
import { createElement } from 'react'
import { createRoot } from 'react-dom/client'

createRoot(document.querySelector('main')).render(
  createElement(MachineDropzone, {
    getUploadParams: () => ({ url: '/upload' }),
    onChangeStatus: (_file, status) => void (document.querySelector('#status').textContent = status),
    // Only in development does this get a warning.
    dropzoneClassName: 'zone',
  }),
)
