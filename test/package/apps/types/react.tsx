import OldDropzone, { Input, Layout, MachineDropzone, Preview, SubmitButton } from 'machine-dropzone'
import { useDropzone, useUploader } from 'machine-dropzone'
import type { IDropzoneProps, MachineDropzoneHandle } from 'machine-dropzone'
import { Dropzone, FileList, UploadTrigger } from 'machine-dropzone/components'
import type { IFileWithMeta } from 'machine-dropzone/dist/Dropzone'
import { imageEditor } from 'machine-dropzone/editor'
import ReactDropzone, { ErrorCode, useDropzone as useReactDropzone } from 'machine-dropzone/react-dropzone'
import 'machine-dropzone/styles.css'
import 'machine-dropzone/styles.layer.css'
import { useRef } from 'react'
import { expectTyped } from './expectTyped'

const getUploadParams: IDropzoneProps['getUploadParams'] = ({ meta }: IFileWithMeta) => ({ url: `/${meta.name}` })
export const withOldTypeNames = [
  <MachineDropzone key="named" getUploadParams={getUploadParams} />,
  <OldDropzone
    key="default"
    getUploadParams={getUploadParams}
    onChangeStatus={({ meta }, status) => expectTyped({ status, name: meta.name })}
    PreviewComponent={(props) => <Preview {...props} />}
  />,
]

// Before TypeScript 5.1, a component that returns `ReactNode` cannot be used in JSX.
export function WithComponent() {
  const ref = useRef<MachineDropzoneHandle>(null)
  return (
    <MachineDropzone
      ref={ref}
      editor={imageEditor({ aspect: 1, shape: 'round' })}
      onChangeStatus={({ meta }, status) => expectTyped({ status, name: meta.name, error: meta.error })}
      InputComponent={(props) => <Input {...props} />}
      LayoutComponent={(props) => <Layout {...props} />}
      PreviewComponent={(props) => <Preview {...props} />}
      SubmitButtonComponent={(props) => <SubmitButton {...props} />}
    />
  )
}

export function WithHooks() {
  const uploader = useUploader({ adapter: async () => ({ id: 7 }), editor: imageEditor() })
  const zone = useDropzone({ onDrop: uploader.addFiles })
  expectTyped(uploader)
  expectTyped(zone)
  return (
    <div {...zone.getRootProps()}>
      <input {...zone.getInputProps()} />
      <Dropzone onDrop={uploader.addFiles}>{({ getRootProps }) => <div {...getRootProps()} />}</Dropzone>
      <UploadTrigger onSelect={uploader.addFiles}>{({ inputProps }) => <input {...inputProps} />}</UploadTrigger>
      <FileList files={uploader.files}>{({ file }) => file.response?.id.toFixed()}</FileList>
      {/* @ts-expect-error The adapter's result has no such key. */}
      <FileList files={uploader.files}>{({ file }) => file.response?.url}</FileList>
    </div>
  )
}

export function WithReactDropzone() {
  const zone = useReactDropzone({ accept: { 'image/*': ['.png'] }, onDrop: (files) => files[0]?.name })
  expectTyped(zone)
  return (
    <div {...zone.getRootProps()}>
      <input {...zone.getInputProps()} />
      {zone.fileRejections.some(({ errors }) => errors[0]?.code === ErrorCode.FileTooLarge)}
      <ReactDropzone maxSize={100}>{({ getRootProps }) => <div {...getRootProps()} />}</ReactDropzone>
    </div>
  )
}

export const misuses = [
  // @ts-expect-error A limit is a number.
  <MachineDropzone key="ours" maxFiles="three" />,
  // @ts-expect-error Here too.
  <ReactDropzone key="theirs" maxSize="large" />,
]
