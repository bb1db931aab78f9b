// Programs from when `IFileWithMeta` and `FileWithMeta` were one type. Whatever of ours takes one must take the other.
import Dropzone, {
  createUploader,
  Input,
  Layout,
  MachineDropzone,
  Preview,
  SubmitButton,
  type FileMeta,
  type FileWithMeta,
  type IDropzoneProps,
  type IExtraLayout,
  type IFileWithMeta,
  type IInputProps,
  type ILayoutProps,
  type IMeta,
  type InputProps,
  type IPreviewProps,
  type ISubmitButtonProps,
  type IStyleCustomization,
  type IUploadParams,
  type Labels,
  type LayoutProps,
  type PreviewProps,
  type SubmitButtonProps,
  type UploadParams,
} from 'machine-dropzone'
import { Component, memo, type ComponentType, type FC } from 'react'

declare const theirs: IFileWithMeta
declare const ours: FileWithMeta
declare function keep(file: FileWithMeta): void
declare function keepAll(files: FileWithMeta[]): void

// The default parts
export const previews = (a: IPreviewProps, b: PreviewProps) => [<Preview key="a" {...a} />, <Preview key="b" {...b} />]
export const layouts = (a: ILayoutProps, b: LayoutProps) => [<Layout key="a" {...a} />, <Layout key="b" {...b} />]
export const inputs = (a: IInputProps, b: InputProps) => [<Input key="a" {...a} />, <Input key="b" {...b} />]
export const buttons = (a: ISubmitButtonProps, b: SubmitButtonProps) => [SubmitButton(a), SubmitButton(b)]
export const asParts: [ComponentType<PreviewProps>, ComponentType<IPreviewProps>] = [Preview, Preview]

// The functions that a part is given
export function actOnFiles({ extra }: LayoutProps, { onSubmit }: SubmitButtonProps): IExtraLayout {
  for (const act of [extra.onCancelFile, extra.onRemoveFile, extra.onRestartFile]) {
    act(theirs)
    act(ours)
  }
  onSubmit([theirs])
  onSubmit([ours])
  return extra
}
export const withOwnRemove = (extra: IExtraLayout): LayoutProps['extra'] => ({
  ...extra,
  onRemoveFile: (file: FileWithMeta) => file.pause(),
  onCancelFile: (file) => file.pause(),
  onRestartFile: (file) => keep(file),
})
export const withOwnSubmit = (props: SubmitButtonProps): SubmitButtonProps[] => [
  { ...props, onSubmit: (files) => files.forEach((file) => keep(file)) },
  { ...props, onSubmit: (files) => keepAll(files) },
  { ...props, onSubmit: keepAll },
]
export function passWhatIsNoFile({ extra }: LayoutProps, { onSubmit }: SubmitButtonProps) {
  // @ts-expect-error -- it takes the file, not its meta
  extra.onRemoveFile(ours.meta)
  // @ts-expect-error -- likewise
  onSubmit([ours.meta])
}
export const reason = (labels: Labels, meta: IMeta) => labels.reason({ code: 'a', message: 'b' }, meta)
export const toMeta = (meta: IMeta): FileMeta => meta
export const toParams = (params: IUploadParams): UploadParams => params

// The app's parts and callbacks, under either name, for either export
function partsFor<Row, Zone, Picker, Button>() {
  return {} as {
    PreviewComponent: FC<Row>
    LayoutComponent: ComponentType<Zone>
    InputComponent: (props: Picker) => null
    SubmitButtonComponent: ComponentType<Button>
  }
}
const theirParts = partsFor<IPreviewProps, ILayoutProps, IInputProps, ISubmitButtonProps>()
const ourParts = partsFor<PreviewProps, LayoutProps, InputProps, SubmitButtonProps>()
class TheirRow extends Component<IPreviewProps> {}
class OurRow extends Component<PreviewProps> {}
const TheirMemo = memo((props: IPreviewProps) => <Preview {...props} />)
const OurMemo = memo((props: PreviewProps) => <Preview {...props} />)

function optionsFor<File>() {
  return {
    getUploadParams: (_file: File) => ({ url: '/' }),
    validate: (_file: File) => false,
    onChangeStatus: (_file: File, _status: string, _all: File[]) => {},
  }
}
function propsFor<File>() {
  const of =
    <T,>(value: T) =>
    (_all: File[]) =>
      value
  return {
    ...optionsFor<File>(),
    onSubmit: (_done: File[], _all: File[]) => {},
    onReorder: of(undefined),
    disabled: of(false),
    canRemove: of(true),
    inputContent: of('Add'),
    dropzoneContent: of('Files'),
    fileInputText: of('Add'),
    classNames: { dropzone: of('zone') },
  }
}
declare const classNames: IStyleCustomization<string>

export const Zones = () => (
  <>
    <MachineDropzone {...theirParts} {...propsFor<IFileWithMeta>()} addClassNames={classNames} />
    <MachineDropzone {...ourParts} {...propsFor<FileWithMeta>()} />
    <Dropzone {...theirParts} {...propsFor<IFileWithMeta>()} addClassNames={classNames} />
    <Dropzone {...ourParts} {...propsFor<FileWithMeta>()} />
    <MachineDropzone PreviewComponent={TheirRow} FilePreviewComponent={TheirMemo} />
    <MachineDropzone PreviewComponent={TheirMemo} FilePreviewComponent={TheirRow} />
    <Dropzone PreviewComponent={OurRow} FilePreviewComponent={OurMemo} />
    <Dropzone PreviewComponent={OurMemo} FilePreviewComponent={OurRow} />
  </>
)

export function createUploaders({ getUploadParams, validate, onChangeStatus }: IDropzoneProps) {
  const files: IFileWithMeta[] = createUploader(optionsFor<IFileWithMeta>()).getFiles()
  return [files, createUploader({ getUploadParams, validate, onChangeStatus })]
}
