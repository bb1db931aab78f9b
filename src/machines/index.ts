export { attachDropzone } from '../uploader/attachDropzone'
export { createUploader } from '../uploader/createUploader'
export type { Uploader } from '../uploader/createUploader'
export { dropzoneMachine } from './dropzone/dropzoneMachine'
export { fileMachine } from './file/fileMachine'
export type { CreateUploaderOptions } from '../options/types'
export type { UploaderSnapshot } from '../uploader/summary'
export type {
  FieldFile,
  FileMeta,
  FileMetaError,
  FilePhase,
  FileStatus,
  FileWithMeta,
  OverallProgress,
  StoredFile,
  UploadResult,
} from '../files/types'
export type {
  AdapterContext as UploadAdapterContext,
  Checkpoint,
  ResumableAdapter,
  ResumableContext,
  UploadAdapter,
} from '../transports/adapter'
export { UploadError, type UploadErrorCode } from '../transports/UploadError'
export type { UploadParams } from '../transports/xhr/index'
export * from '../utils/index'
