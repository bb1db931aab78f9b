import { MachineDropzone } from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { createRoot } from 'react-dom/client'

const count = Number(new URLSearchParams(location.search).get('count'))
const files = Array.from({ length: count }, (_, index) => new File(['x'], `${index}.txt`))
createRoot(document.querySelector('#root')!).render(<MachineDropzone initialFiles={files} />)
