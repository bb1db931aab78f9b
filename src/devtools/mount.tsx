import type { ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { listenOn } from '../utils/page'
import { DIAGRAM_STYLES } from './chart/diagramStyles'
import { PANEL_STYLES } from './panelStyles'

export type ColorScheme = 'light' | 'dark'

/** The app's shortcuts and paste handlers would take these for their own, since they cannot see into the panel. */
const KEPT_INSIDE = ['keydown', 'keypress', 'keyup', 'input', 'paste', 'click']

/**
 * Renders in a React root and a shadow root of its own, so that no style, event or error passes between the panel and
 * the app. `render` gets the element around them, for what must be in the app's page. Returns the clean-up.
 */
export function mount(parent: Element, render: (host: Element) => ReactNode, colorScheme?: ColorScheme): () => void {
  const host = parent.appendChild(document.createElement('div'))
  host.setAttribute('data-upload-devtools', '')
  listenOn([host], KEPT_INSIDE, (event) => event.stopPropagation())
  const root = createRoot(host.attachShadow({ mode: 'open' }))
  root.render(
    <div className="root" style={{ colorScheme }} lang="en" dir="ltr" translate="no">
      <style>{DIAGRAM_STYLES + PANEL_STYLES}</style>
      {render(host)}
    </div>,
  )
  return () => {
    // React refuses `unmount` within another root's effects.
    root.render(null)
    host.remove()
  }
}
