import type { ReactElement } from 'react'
import { askToRemove } from '../../uploader/createUploader'
import type { LayoutProps } from '../partProps'
import { Feedback } from '../parts/Feedback'
import { FormField } from '../parts/FormField'
import { Layout } from '../parts/Layout'
import { Reading } from '../parts/Reading'
import type { StyleKey } from '../props'
import { ZoneContext } from '../ZoneContext'
import type { EditorView } from './editorView'
import { renderParts, type Rendering } from './renderParts'

function lookOf({ disabled, extra }: Rendering): StyleKey | undefined {
  if (disabled) return 'dropzoneDisabled'
  if (extra.reject) return 'dropzoneReject'
  return extra.active ? 'dropzoneActive' : undefined
}

function dropzonePropsOf(rendering: Rendering): LayoutProps['dropzoneProps'] {
  const { props, custom, drag, disabled, root } = rendering
  const { lang, dir } = rendering.zone.labels
  const look = lookOf(rendering)
  return {
    ref: root,
    className: custom.className('dropzone') + (look ? ` ${custom.className(look)}` : ''),
    style: { width: props.width, height: props.height, ...custom.style('dropzone'), ...(look && custom.style(look)) },
    ...(lang && { lang }),
    ...(dir && { dir }),
    ...drag.handlers,
    'data-drag': (!disabled && drag.verdict) || 'idle',
  }
}

/** The zone's layout with its parts, and what goes with any layout: the notice, the editor and the form's field. */
export function renderZone(rendering: Rendering): ReactElement {
  const { props, dropzone, commands, settings, files, extra, zone, sources, root, feedback } = rendering
  const { LayoutComponent } = props
  const layoutProps: LayoutProps = {
    ...renderParts(rendering),
    files,
    progress: rendering.progress,
    extra: {
      ...extra,
      onFiles: sources.onFiles,
      onCancelFile: (file) => file.cancel(),
      onRemoveFile: (file) => {
        const beforeRemove = zone.callbacks?.current.beforeRemove
        return beforeRemove ? askToRemove(dropzone, file, beforeRemove) : file.remove()
      },
      onRestartFile: (file) => file.restart(),
    },
    dropzoneProps: dropzonePropsOf(rendering),
  }
  const EditorView = settings.editor?.View as EditorView | undefined
  const companions = (
    <>
      <Reading reads={sources.reads} />
      <Feedback dropzone={dropzone} handle={feedback} />
      {EditorView && <EditorView zone={zone} root={root} />}
      {(props.name || props.required) && (
        <FormField
          {...props}
          labels={zone.labels}
          dropzone={dropzone}
          upload={commands.upload}
          disabled={props.disabled === true}
          open={sources.open}
        />
      )}
    </>
  )

  return (
    <ZoneContext.Provider value={zone}>
      {LayoutComponent ? <LayoutComponent {...layoutProps} /> : <Layout {...layoutProps}>{companions}</Layout>}
      {LayoutComponent && companions}
    </ZoneContext.Provider>
  )
}
