import { useCallback, useState, type ReactElement, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import { DIAGRAM_STYLES } from './chart/diagramStyles'
import { PANEL_STYLES } from './panelStyles'

export type ColorScheme = 'light' | 'dark'

interface IsolatedProps {
  /** @default the system's */
  colorScheme?: ColorScheme
  /** What stays outside the shadow root, such as styles for the app's page. */
  onPage: ReactNode
  children: ReactNode
}

/** Renders in a shadow root, so that the app's styles and the panel's leave each other alone. */
export function Isolated({ colorScheme, onPage, children }: IsolatedProps): ReactElement {
  const [shadow, setShadow] = useState<ShadowRoot>()
  const attach = useCallback((host: HTMLElement | null): void => {
    if (host) setShadow(host.shadowRoot ?? host.attachShadow({ mode: 'open' }))
  }, [])
  const inside = (
    <div className="root" style={{ colorScheme }} lang="en" dir="ltr" translate="no">
      <style>{DIAGRAM_STYLES + PANEL_STYLES}</style>
      {children}
    </div>
  )
  return (
    <div ref={attach} data-upload-devtools="" translate="no">
      {onPage}
      {shadow && createPortal(inside, shadow)}
    </div>
  )
}
