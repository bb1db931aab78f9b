// Programs as they are written for react-dropzone-uploader 2.11, with only the package's name changed.
import Dropzone, {
  accepts,
  defaultClassNames,
  formatBytes,
  formatDuration,
  getFilesFromEvent,
  Input,
  Layout,
  Preview,
  SubmitButton,
  type CustomizationFunction,
  type IDropzoneProps,
  type IExtra,
  type IExtraLayout,
  type IFileWithMeta,
  type IInputProps,
  type ILayoutProps,
  type IMeta,
  type IPreviewProps,
  type IStyleCustomization,
  type ISubmitButtonProps,
  type IUploadParams,
  type MethodValue,
  type StatusValue,
} from 'machine-dropzone'
import * as React from 'react'

export function Callbacks(props: Partial<IDropzoneProps>) {
  const zone = React.useRef<Dropzone>(null)
  const method: MethodValue = 'put'
  const getUploadParams: IDropzoneProps['getUploadParams'] = async ({ file, meta }) => {
    const params: IUploadParams = { url: '/', method, body: file, fields: { file }, headers: { id: meta.id } }
    return { ...params, meta: { key: meta.name } }
  }
  const onChangeStatus = ({ meta, xhr, remove }: IFileWithMeta, status: StatusValue, all: IFileWithMeta[]) => {
    if (status === 'done') return { meta: { reply: JSON.parse(xhr!.responseText), count: all.length } }
    if (meta.validationError.length > 0) remove()
    return undefined
  }
  const onSubmit: IDropzoneProps['onSubmit'] = (_, all) => all.forEach((file) => file.remove())
  const readEvent = (event: React.DragEvent<HTMLElement> | React.ChangeEvent<HTMLInputElement>) =>
    Promise.resolve(getFilesFromEvent(event).filter((file) => accepts(file, 'image/*')) as File[])
  return (
    <Dropzone
      {...props}
      ref={zone}
      getUploadParams={getUploadParams}
      onChangeStatus={onChangeStatus}
      onSubmit={onSubmit}
      validate={({ meta }) => (meta.width ?? 0) > 100 && 'Too wide'}
      getFilesFromEvent={readEvent}
      getDataTransferItemsFromEvent={(event) => Array.from(event.dataTransfer.items)}
    />
  )
}

const isFull: CustomizationFunction<boolean> = (files, extra: IExtra) => files.length >= extra.maxFiles
const styles: IStyleCustomization<React.CSSProperties> = {
  dropzone: { minHeight: 200 },
  inputLabel: (_, extra) => (extra.reject ? { color: 'red' } : {}),
}
export const Looks = () => (
  <Dropzone
    styles={styles}
    classNames={{ inputLabelWithFiles: defaultClassNames.inputLabel }}
    addClassNames={{ dropzone: (files) => `has-${files.length}` }}
    disabled={isFull}
    canCancel={(files) => files.length > 1}
    inputContent={(_, { dragged }) => <b>{dragged.map(({ type }) => type)}</b>}
    submitButtonContent={null}
    PreviewComponent={null}
  />
)

const describe = ({ size, duration }: IMeta) => formatBytes(size) + formatDuration(duration ?? 0)
const OwnPreview: React.FC<IPreviewProps> = ({ meta, fileWithMeta }) => (
  <button onClick={fileWithMeta.remove}>{describe(meta)}</button>
)
const OwnInput = ({ accept, onFiles, getFilesFromEvent: read }: IInputProps) => (
  <input type="file" accept={accept} onChange={(event) => read(event).then(onFiles)} />
)
class OwnSubmit extends React.Component<ISubmitButtonProps> {
  override render() {
    return <button onClick={() => this.props.onSubmit(this.props.files)}>{this.props.content}</button>
  }
}
function OwnLayout({ input, previews, submitButton, dropzoneProps, files, extra }: ILayoutProps) {
  const { onRemoveFile }: IExtraLayout = extra
  return (
    <div {...dropzoneProps} onDoubleClick={() => files.forEach(onRemoveFile)}>
      {previews}
      {input}
      {submitButton}
    </div>
  )
}
export const Injected = () => (
  <>
    <Dropzone
      LayoutComponent={OwnLayout}
      InputComponent={OwnInput}
      PreviewComponent={React.memo(OwnPreview)}
      SubmitButtonComponent={OwnSubmit}
    />
    <Dropzone
      LayoutComponent={(props) => <Layout {...props} />}
      InputComponent={(props) => <Input {...props} />}
      PreviewComponent={(props) => <Preview {...props} />}
      SubmitButtonComponent={SubmitButton}
    />
  </>
)
