import stylesheet from 'react-dropzone-uploader/dist/styles.css?inline'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import * as fields from './fields'
import * as parts from './parts'
import * as pictures from './pictures'
import * as state from './state'
import * as stylesheets from './stylesheets'

const programs = { ...fields, ...parts, ...pictures, ...state, ...stylesheets }
const root = createRoot(document.getElementById('root'))

function showProgram(name, { hasStylesheet = true, css = '' }) {
  const Program = programs[name]
  flushSync(() =>
    root.render(
      <div key={name} style={{ padding: 16, fontFamily: 'sans-serif' }}>
        <style>{`body { margin: 0 } ${css}`}</style>
        {hasStylesheet && <style>{stylesheet}</style>}
        <Program />
      </div>,
    ),
  )
}

Object.assign(window, { showProgram })
