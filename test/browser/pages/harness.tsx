import { useState, version, type DragEvent } from 'react'
import { createRoot } from 'react-dom/client'

function Zone() {
  const [state, setState] = useState('idle')
  const drop = (event: DragEvent) => {
    event.preventDefault()
    const entries = [...event.dataTransfer.items].map((item) => item.webkitGetAsEntry()!)
    setState(entries.map((entry) => entry.name + (entry.isDirectory ? '/' : '')).join())
  }
  const over = (event: DragEvent) => {
    event.preventDefault()
    setState('over')
  }
  return (
    <p title={version} onDragOver={over} onDragLeave={() => setState('left')} onDrop={drop}>
      {state}
    </p>
  )
}

createRoot(document.getElementById('root')!).render(<Zone />)
