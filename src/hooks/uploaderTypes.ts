import type { DropzoneActorRef, Uploader } from '../uploader/createUploader'
import type { EngineOptions } from '../options/types'
import type { OverallProgress } from '../files/types'
import type { ResumableContext } from '../transports/adapter'
import type { FileRejection } from '../utils/rules'
import type { FileRules } from '../utils/validateFiles'
import type { UploadFile } from './uploadFile'

type SharedOptions = Pick<
  EngineOptions,
  | 'minSizeBytes'
  | 'maxSizeBytes'
  | 'validate'
  | 'multiple'
  | 'maxRetries'
  | 'retryDelay'
  | 'timeout'
  | 'stallTimeout'
  | 'editor'
  | 'transform'
  | 'storedFiles'
  | 'duplicates'
  | 'overflow'
  | 'maxTotalBytes'
  | 'persist'
  | 'persistFiles'
  | 'warnOnLeave'
  | 'keepAwake'
  | 'inspect'
  | 'onAllComplete'
>

export interface UploaderCallbacks<TResponse = unknown> {
  /** Called once a file has passed every check. */
  onFileAdded?: (file: UploadFile<TResponse>) => void
  /** Called when an added or stored file is removed or replaced, but not for `clearCompleted` and `clearAll`. */
  onFileRemoved?: (file: UploadFile<TResponse>) => void
  /** Called when a file leaves the queue. Automatic retries add no call. */
  onUploadStart?: (file: UploadFile<TResponse>) => void
  onUploadProgress?: (file: UploadFile<TResponse>, percent: number) => void
  onUploadSuccess?: (file: UploadFile<TResponse>, response: TResponse) => void
  /** Called once the retries are used up. A cancel is no error. */
  onUploadError?: (file: UploadFile<TResponse>, error: Error) => void
}

export interface UploaderOptions<TResponse = unknown> extends FileRules, SharedOptions, UploaderCallbacks<TResponse> {
  /**
   * Sends one file. Without it or `getUploadParams`, a valid file is a `success` at once.
   * @default none
   */
  adapter?: (file: File, context: ResumableContext) => Promise<TResponse>
  /**
   * Says where and how to send a file, in place of `adapter`. It is the component's prop of the same name.
   * @default none
   */
  getUploadParams?: EngineOptions<TResponse>['getUploadParams']
  /**
   * Which kinds of file are probed for the dimensions and duration that `validate` can read.
   * @default []
   */
  previewTypes?: EngineOptions['previewTypes']
  /** @default false */
  autoUpload?: boolean
  /**
   * How many requests may run at once. `'auto'` finds the number from 6 to 100 that the connection and server allow.
   * @default 3
   */
  concurrency?: number | 'auto'
  /**
   * A `createUploader`, or an actor of `dropzoneMachine`, to show. It holds every option but the callbacks.
   * @default none
   */
  uploader?: Uploader<TResponse> | DropzoneActorRef
}

export interface UploaderActions<TResponse = unknown> {
  addFiles: (files: ArrayLike<File> | Iterable<File>) => void
  removeFile: (id: string) => void
  /** Starts every pending file. */
  upload: () => void
  /** The same, and resolves once no file is being prepared or uploaded. `failed` has the cancelled files too. */
  uploadAsync: () => Promise<{ successful: UploadFile<TResponse>[]; failed: UploadFile<TResponse>[] }>
  /** Sends a failed or cancelled file again. */
  retryFile: (id: string) => void
  retryAll: () => void
  /** Cancels a file that is queued or on its way. */
  cancelFile: (id: string) => void
  cancelAll: () => void
  /** Does nothing unless the adapter can resume. */
  pauseFile: (id: string) => void
  resumeFile: (id: string) => void
  /** Removes the files that were uploaded. Stored files stay. */
  clearCompleted: () => void
  /** Cancels and removes every file, and empties `rejections`. */
  clearAll: () => void
}

export interface UploaderInstance<TResponse = unknown>
  extends UploaderActions<TResponse>, Omit<OverallProgress, 'percent'> {
  files: UploadFile<TResponse>[]
  /** The files refused since the latest `addFiles`. */
  rejections: FileRejection[]
  /** Whether any file's status is `uploading`. */
  isUploading: boolean
  /** Whether any file is being prepared, is queued or is on its way. */
  isBusy: boolean
  /** The mean of the files' progress, rounded. */
  totalProgress: number
}
