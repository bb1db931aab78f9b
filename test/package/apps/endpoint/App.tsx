import { lazy } from 'react'
import { MachineDropzone } from 'machine-dropzone'
import 'machine-dropzone/styles.css'

// It imports the adapter itself, so it stays out of the first script.
const Photos = lazy(async () => ({ default: (await import('./Photos')).Photos }))

export function App() {
  const zone = new URLSearchParams(location.search).get('zone')
  if (zone === 'photos') return <Photos />
  if (zone === 'endpoint') return <MachineDropzone endpoint="/api/upload" data={{ album: 'A' }} autoUpload={false} />
  return <MachineDropzone getUploadParams={() => ({ url: '/upload' })} />
}
