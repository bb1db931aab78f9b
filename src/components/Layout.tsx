import type { ReactElement, ReactNode } from 'react'
import { useEngineSelector } from '../hooks/useEngineSelector'
import { OverallProgress } from './OverallProgress'
import type { LayoutProps } from './partProps'
import { useZone } from './ZoneContext'

/** The default layout. It hides the input while no file could be taken. */
export function Layout(props: LayoutProps & { children?: ReactNode }): ReactElement {
  const { files, extra } = props
  const { engine } = useZone()
  const awaitsFile = useEngineSelector(engine, (snapshot) => snapshot.awaitsFile)
  const takesFiles = files.length < extra.maxFiles || awaitsFile || engine?.settings.overflow === 'replace'
  return (
    // Focusable by a click, so that it can take a paste.
    <div tabIndex={-1} {...props.dropzoneProps}>
      {props.content}
      {props.previews}
      <OverallProgress />
      {takesFiles && props.input}
      {files.length > 0 && props.submitButton}
      {props.children}
    </div>
  )
}
