import type { ReactElement, ReactNode, Ref, RefObject } from 'react'
import type { Drag } from '../../hooks/useDrag'
import type { Field } from '../../uploader/field/Field'
import { hasTransport } from '../../options/settings'
import type { FileWithMeta, OverallProgress } from '../../files/types'
import type { Extra, LayoutProps } from '../partProps'
import { asWholeContent } from '../parts/Content'
import { Input } from '../parts/Input'
import { SubmitButton } from '../parts/SubmitButton'
import type { MachineDropzoneProps } from '../props'
import { Preview } from '../rows/Preview'
import { Row } from '../rows/Row'
import { RowList } from '../rows/RowList'
import { isBlank, type FeedbackHandle, type Zone } from '../ZoneContext'
import type { Customizer } from './customization'
import type { FileSources } from './useFileSources'
import type { ZoneActor } from './useZoneActor'

const NO_FILES: FileWithMeta[] = []

/** All that one render of the zone is made from. */
export interface Rendering extends ZoneActor {
  props: MachineDropzoneProps
  /** The props as React gave them, which are a new object each time the app renders. */
  given: object
  files: FileWithMeta[]
  /** The files that get a row. */
  shown: FileWithMeta[]
  progress: OverallProgress
  extra: Extra
  custom: Customizer
  disabled: boolean
  zone: Zone
  sources: FileSources
  drag: Drag
  root: RefObject<HTMLDivElement>
  standIn: RefObject<HTMLInputElement | null>
  field: Field
  /** The default input is rendered, as far as the zone can tell. */
  showsPicker: boolean
  feedback: Ref<FeedbackHandle>
  onSubmit: (doneFiles: FileWithMeta[]) => void
}

function renderPreviews({ props, given, settings, files, shown, extra, custom, zone }: Rendering): ReactNode[] | null {
  const { PreviewComponent = Preview, view = 'list' } = props
  if (!PreviewComponent) return null
  const shared = {
    Component: PreviewComponent,
    appRender: props.PreviewComponent ? given : undefined,
    className: custom.className('preview'),
    imageClassName: custom.className('previewImage'),
    style: custom.style('preview'),
    imageStyle: custom.style('previewImage'),
    isUpload: hasTransport(settings),
    canCancel: zone.canCancel,
    canRemove: custom.value(props.canRemove, true),
    canRestart: zone.canRestart,
    // The default row reads no other file, so it is spared a render each time the list grows.
    files: (props.PreviewComponent ?? props.LayoutComponent) ? files : NO_FILES,
    extra,
  }
  const renderRow = (file: FileWithMeta): ReactElement => (
    <Row key={file.meta.id} {...shared} fileWithMeta={file} meta={file.meta} />
  )
  // Rows that the app lays out or shapes stay direct children of the zone, as its styles expect.
  const isAppsOwn =
    props.LayoutComponent ?? props.PreviewComponent ?? props.classNames?.preview ?? props.styles?.preview
  return (isAppsOwn && view !== 'grid') || files.length === 0
    ? shown.map(renderRow)
    : [<RowList key={view} view={view} files={shown} renderRow={renderRow} />]
}

/** The elements that a layout arranges, each with the props that react-dropzone-uploader gives it. */
export function renderParts(
  rendering: Rendering,
): Pick<LayoutProps, 'content' | 'input' | 'previews' | 'submitButton'> {
  const { props, files, extra, custom, sources } = rendering
  const { labels } = rendering.zone
  const { InputComponent = Input, SubmitButtonComponent = SubmitButton } = props
  const { className, style, value } = custom
  const contentKey = files.length > 0 ? 'contentWithFiles' : 'content'
  const content = value(files.length > 0 ? props.dropzoneWithFilesContent : props.dropzoneContent, null)

  return {
    content: !isBlank(content) && (
      <div className={className(contentKey)} style={style(contentKey)}>
        {asWholeContent(content)}
      </div>
    ),
    previews: renderPreviews(rendering),
    input: InputComponent && (
      <InputComponent
        className={className('input')}
        labelClassName={className('inputLabel')}
        labelWithFilesClassName={className('inputLabelWithFiles')}
        style={style('input')}
        labelStyle={style('inputLabel')}
        labelWithFilesStyle={style('inputLabelWithFiles')}
        accept={extra.accept}
        multiple={extra.multiple}
        disabled={rendering.disabled}
        content={value(props.inputContent, labels.input)}
        withFilesContent={value(props.inputWithFilesContent, labels.inputWithFiles)}
        getFilesFromEvent={sources.getFilesFromEvent}
        onFiles={sources.onFiles}
        files={files}
        extra={extra}
      />
    ),
    submitButton:
      props.onSubmit && SubmitButtonComponent ? (
        <SubmitButtonComponent
          className={className('submitButtonContainer')}
          buttonClassName={className('submitButton')}
          style={style('submitButtonContainer')}
          buttonStyle={style('submitButton')}
          disabled={value(props.submitButtonDisabled, false)}
          content={value(props.submitButtonContent, labels.submit)}
          onSubmit={rendering.onSubmit}
          files={files}
          extra={extra}
        />
      ) : null,
  }
}
