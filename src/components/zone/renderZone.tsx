import type { FocusEvent, ReactElement } from 'react'
import { askToRemove } from '../../uploader/createUploader'
import type { LayoutProps } from '../partProps'
import { ControlContext, controlPropsIn } from '../parts/control'
import { Feedback } from '../parts/Feedback'
import { FormField } from '../parts/FormField'
import { Layout } from '../parts/Layout'
import { Overlay } from '../parts/Overlay'
import { Reading } from '../parts/Reading'
import { StandIn } from '../parts/StandIn'
import type { StyleKey } from '../props'
import { ZoneContext } from '../ZoneContext'
import type { EditorView } from './editorView'
import { renderParts, type Rendering } from './renderParts'

function lookOf({ disabled, extra }: Rendering): StyleKey | undefined {
  if (disabled) return 'dropzoneDisabled'
  if (extra.reject) return 'dropzoneReject'
  return extra.active ? 'dropzoneActive' : undefined
}

/** The file dialog blurs the window, and leaves the focus where it is. */
function leavesZone({ currentTarget: root, relatedTarget, target }: FocusEvent<HTMLElement>): boolean {
  const { activeElement } = root.getRootNode() as Document
  return !root.contains(relatedTarget) && activeElement !== target
}

function dropzonePropsOf(rendering: Rendering): LayoutProps['dropzoneProps'] {
  const { props, custom, drag, disabled, root } = rendering
  const { lang, dir } = rendering.zone.labels
  const look = lookOf(rendering)
  return {
    ref: root,
    className: [custom.className('dropzone'), look && custom.className(look), props.className]
      .filter(Boolean)
      .join(' '),
    style: { width: props.width, height: props.height, ...custom.style('dropzone'), ...(look && custom.style(look)) },
    ...(lang && { lang }),
    ...(dir && { dir }),
    ...drag.handlers,
    ...(props.onBlur && { onBlur: (event) => leavesZone(event) && props.onBlur?.(event) }),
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
  const control = controlPropsIn(props)
  const standIn = {
    inputRef: rendering.standIn,
    control: rendering.showsPicker ? {} : control,
    disabled: props.disabled === true,
    open: sources.open,
  }
  const companions = (
    <>
      {props.dropTarget === 'window' && extra.active && !rendering.disabled && <Overlay isRejected={extra.reject} />}
      <Reading reads={sources.reads} />
      <Feedback dropzone={dropzone} handle={feedback} />
      {EditorView && <EditorView zone={zone} root={root} />}
      {props.name || props.required ? (
        <FormField
          {...props}
          {...standIn}
          field={rendering.field}
          labels={zone.labels}
          dropzone={dropzone}
          upload={commands.upload}
        />
      ) : (
        Object.keys(standIn.control).length > 0 && <StandIn {...standIn} />
      )}
    </>
  )

  return (
    <ZoneContext.Provider value={zone}>
      <ControlContext.Provider value={rendering.showsPicker ? control : {}}>
        {LayoutComponent ? <LayoutComponent {...layoutProps} /> : <Layout {...layoutProps}>{companions}</Layout>}
      </ControlContext.Provider>
      {LayoutComponent && companions}
    </ZoneContext.Provider>
  )
}
