// A zone that takes the whole window, among other things that take drops. The query's `kind` may be `hook`.
import { MachineDropzone, useDropzone } from 'machine-dropzone'
import 'machine-dropzone/styles.css'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'

const query = new URLSearchParams(location.search)
const taken = []
Object.assign(window, { taken })
const noteAs =
  (zone) =>
  ({ meta }, status) =>
    void (status === 'preparing' && taken.push(`${zone} ${meta.name}`))

const Component = () => (
  <MachineDropzone dropTarget="window" className="wide" accept=".txt,image/png" onChangeStatus={noteAs('wide')} />
)

function Hook() {
  const { getRootProps, getInputProps, isDragActive } = useDropzone({
    dropTarget: 'window',
    onDrop: (files) => taken.push(...files.map(({ name }) => `wide ${name}`)),
  })
  return (
    <div {...getRootProps({ className: 'wide' })}>
      <input {...getInputProps()} />
      <span className={isDragActive ? 'dzu-overlay' : ''} style={{ pointerEvents: 'none' }}>
        Choose
      </span>
    </div>
  )
}

const Wide = query.get('kind') === 'hook' ? Hook : Component

document.documentElement.style.cssText =
  'color-scheme: light dark; font-family: system-ui, sans-serif; background: Canvas'
createRoot(document.getElementById('root')).render(
  <StrictMode>
    <h1>Anywhere</h1>
    <fieldset disabled={query.has('disabled')} style={{ transform: 'scale(1)', overflow: 'hidden' }}>
      <Wide />
    </fieldset>
    <MachineDropzone className="other" preventDropOnDocument onChangeStatus={noteAs('other')} />
    <textarea aria-label="Notes" />
    <input type="file" id="plain" aria-label="Plain" />
  </StrictMode>,
)
