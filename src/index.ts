export { MachineDropzone } from './components/MachineDropzone'
export { Dropzone as default, Input, Layout, Preview, SubmitButton } from './compat/rduParts'
export { defaultClassNames } from './components/zone/customization'
export { describeFailure } from './components/words/describeFailure'
export type { Labels } from './components/words/types'
export type { FieldsProps, InputProps, LayoutProps, PreviewProps, SubmitButtonProps } from './components/partProps'
export type { MachineDropzoneHandle, MachineDropzoneProps } from './components/props'
export type {
  CustomizationFunction,
  IDropzoneProps,
  IExtra,
  IExtraLayout,
  IFileWithMeta,
  IInputProps,
  ILayoutProps,
  IMeta,
  IPreviewProps,
  IStyleCustomization,
  ISubmitButtonProps,
  IUploadParams,
  MethodValue,
  StatusValue,
} from './compat/rduTypes'

export * from './hooks/index'
export * from './utils/index'

export { createUploader, UploadError } from './machines/index'
export type {
  Checkpoint,
  CreateUploaderOptions,
  FieldFile,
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
