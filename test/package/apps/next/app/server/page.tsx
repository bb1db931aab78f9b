import { MachineDropzone } from 'machine-dropzone'
import { Status } from '../Status'

// A server component: this builds only because the package marks its own client boundary.
export default function Page() {
  return (
    <form>
      <MachineDropzone name="attachments" maxFiles={3} />
      <Status />
    </form>
  )
}
