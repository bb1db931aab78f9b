import { MachineDropzone } from 'machine-dropzone'
import { inspect, UploadDevtools } from 'machine-dropzone/devtools'
import 'machine-dropzone/styles.css'

export default function Page() {
  return (
    <>
      <MachineDropzone endpoint="/api/upload" inspect={inspect} />
      <UploadDevtools />
    </>
  )
}
