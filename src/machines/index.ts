export { createUploader } from './createUploader'
export type { Uploader } from './createUploader'
export { dropzoneMachine } from './dropzone/dropzoneMachine'
export { fileMachine } from './file/fileMachine'
export type { CreateUploaderOptions } from './options'
export type { UploaderSnapshot } from './summary'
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
export type { UploadParams } from '../transports/xhr/index'
