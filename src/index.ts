export { MachineDropzone, MachineDropzone as default } from './components/MachineDropzone'
export { defaultClassNames } from './components/customization'
export { Input } from './components/Input'
export { Layout } from './components/Layout'
export { Preview } from './components/Preview'
export { SubmitButton } from './components/SubmitButton'
export type { Labels } from './components/labels'
export type { InputProps, LayoutProps, PreviewProps, SubmitButtonProps } from './components/partProps'
export type { MachineDropzoneHandle, MachineDropzoneProps } from './components/props'
export type * from './compat/rduTypes'

export * from './hooks/index'
export * from './utils/index'

export { createUploader, UploadError } from './machines/index'
export type {
  Checkpoint,
  CreateUploaderOptions,
  FileMeta,
  FileMetaError,
  FilePhase,
  FileStatus,
  FileWithMeta,
  OverallProgress,
  ResumableAdapter,
  ResumableContext,
  StoredFile,
  UploadAdapter,
  Uploader,
  UploadErrorCode,
  UploaderSnapshot,
  UploadParams,
  UploadResult,
} from './machines/index'
