export { createUploader } from './createUploader'
export type { Uploader, UploaderSnapshot } from './createUploader'
export { dropzoneMachine } from './dropzoneMachine'
export { fileMachine } from './fileMachine'
export type { UploaderOptions as CreateUploaderOptions } from './options'
export type {
  FileMeta,
  FileMetaError,
  FilePhase,
  FileStatus,
  FileWithMeta,
  OverallProgress,
  StoredFile,
  UploadResult,
} from './types'
export type {
  AdapterContext as UploadAdapterContext,
  Checkpoint,
  ResumableAdapter,
  ResumableContext,
  UploadAdapter,
} from '../transports/adapter'
export { UploadError, type UploadErrorCode } from '../transports/UploadError'
export type { UploadParams } from '../transports/xhr'
