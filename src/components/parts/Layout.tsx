import type { ReactElement, ReactNode } from 'react'
import { useDropzoneSelector } from '../../hooks/useDropzoneSelector'
import { awaitsFile } from '../../uploader/selectors'
import type { LayoutProps } from '../partProps'
import { useZone } from '../ZoneContext'
import { Summary } from './Summary'
import { RestyledContext, useRestyled } from './useRestyled'

/** The default layout. It hides the input while no file could be taken. */
export function Layout(props: LayoutProps & { children?: ReactNode }): ReactElement {
  const { files, extra } = props
  const { dropzone, replacesOldest } = useZone()
  const isFileAwaited = useDropzoneSelector(dropzone, awaitsFile)
  const takesFiles = files.length < extra.maxFiles || isFileAwaited || replacesOldest
  const restyled = useRestyled(props.dropzoneProps.ref, files.length > 0)
  return (
    // Focusable by a click, so that it can take a paste.
    <div tabIndex={-1} data-restyled={restyled} {...props.dropzoneProps}>
      {props.content}
      <RestyledContext.Provider value={restyled}>{props.previews}</RestyledContext.Provider>
      {files.length > 0 && !restyled && <Summary dropzone={dropzone!} />}
      {takesFiles && props.input}
      {files.length > 0 && props.submitButton}
      {props.children}
    </div>
  )
}
