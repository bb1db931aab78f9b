// Each way of making a drop zone, with a field inside it and under an element that stops pastes.
import { MachineDropzone, useDropzone, usePaste } from 'machine-dropzone'
import { attachDropzone, createUploader } from 'machine-dropzone/machines'
import { useDropzone as useLayer } from 'machine-dropzone/react-dropzone'
import 'machine-dropzone/styles.css'
import { useEffect, useRef } from 'react'
import { createRoot } from 'react-dom/client'

const query = new URLSearchParams(location.search)
const files = []
const errors = []
Object.assign(window, { files, errors })

const onFiles = (added) => void files.push(...added)
const onError = ({ code }) => errors.push(code)
const onChangeStatus = ({ file }, status) => status === 'preparing' && onFiles([file])
const inside = (
  <>
    <p>Zone</p>
    <button>Focus</button> <textarea aria-label="Note" />
  </>
)

function Hooks() {
  const targetRef = useRef(null)
  const { getRootProps, getInputProps } = useDropzone({ onDrop: onFiles, preventDropOnDocument: true })
  usePaste({ onPaste: onFiles, onError, targetRef })
  return (
    <div {...getRootProps()} ref={targetRef}>
      <input {...getInputProps()} />
      {inside}
    </div>
  )
}

function Layer() {
  const { getRootProps, getInputProps } = useLayer({ onDrop: onFiles })
  return (
    <div {...getRootProps()}>
      <input {...getInputProps()} />
      {inside}
    </div>
  )
}

function Attached() {
  const element = useRef(null)
  useEffect(() => attachDropzone(element.current, createUploader({ onChangeStatus }), { onError }).detach, [])
  return <div ref={element}>{inside}</div>
}

const zones = {
  component: <MachineDropzone dropzoneContent={inside} onChangeStatus={onChangeStatus} preventDropOnDocument />,
  hooks: <Hooks />,
  layer: <Layer />,
  attached: <Attached />,
}

createRoot(document.getElementById('root')).render(
  <main onPaste={(event) => event.stopPropagation()}>
    <h1>Beside</h1>
    {zones[query.get('way')]}
  </main>,
)
