import type { ReactElement } from 'react'
import type { EditorLabels } from '../components/words/editorLabels'

const TURN_LEFT = 'M5 13a7 7 0 1 0 2-6L5 9m0-5v5h5'
const TURN_RIGHT = 'M19 13a7 7 0 1 1-2-6l2 2m0-5v5h-5'
const MAGNIFIER = 'M15.5 15.5 20 20M4 10.5a6.5 6.5 0 1 0 13 0 6.5 6.5 0 1 0-13 0M8 10.5h5M10.5 8v5'

function Icon({ path }: { path: string }): ReactElement {
  return (
    <svg viewBox="0 0 24 24" width="22" height="22" fill="none" stroke="currentColor" aria-hidden>
      <path d={path} />
    </svg>
  )
}

interface ToolsProps {
  labels: EditorLabels
  zoom: number
  maxZoom: number
  onZoom: (zoom: number) => void
  onRotate: (step: 1 | -1) => void
  onReset: () => void
}

export function Tools({ labels, zoom, maxZoom, onZoom, onRotate, onReset }: ToolsProps): ReactElement {
  const rotateButton = (action: string, label: string, path: string, step: 1 | -1): ReactElement => (
    <button type="button" data-action={action} aria-label={label} title={label} onClick={() => onRotate(step)}>
      <Icon path={path} />
    </button>
  )
  return (
    <div className="dzu-editorTools">
      {/* Left stays left in any language. */}
      <div dir="ltr">
        {rotateButton('edit-rotate-left', labels.rotateLeft, TURN_LEFT, -1)}
        {rotateButton('edit-rotate-right', labels.rotateRight, TURN_RIGHT, 1)}
      </div>
      <label title={labels.zoom}>
        <Icon path={MAGNIFIER} />
        {/* It names no form, so it is no field of the app's, and Enter on it submits nothing. */}
        <input
          type="range"
          form=""
          data-action="edit-zoom"
          aria-label={labels.zoom}
          aria-valuetext={`${Math.round(zoom * 100)}%`}
          min={1}
          max={maxZoom}
          step={0.05}
          value={zoom}
          onChange={(event) => onZoom(event.target.valueAsNumber)}
        />
      </label>
      <button type="button" data-action="edit-reset" onClick={onReset}>
        {labels.reset}
      </button>
    </div>
  )
}
