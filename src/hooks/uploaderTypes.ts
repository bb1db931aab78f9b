import type { AddFiles, DropzoneActorRef, Uploader } from '../uploader/createUploader'
import type { EngineOptions, FieldOptions } from '../options/types'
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
  | 'endpoint'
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

export interface UploaderCallbacks<TResponse = unknown, TData = unknown> {
  /** Called once a file has passed every check. */
  onFileAdded?: (file: UploadFile<TResponse, TData>) => void
  /** Called when an added or stored file is removed or replaced, but not for `clearCompleted` and `clearAll`. */
  onFileRemoved?: (file: UploadFile<TResponse, TData>) => void
  /** Called when a file leaves the queue. Automatic retries add no call. */
  onUploadStart?: (file: UploadFile<TResponse, TData>) => void
  onUploadProgress?: (file: UploadFile<TResponse, TData>, percent: number) => void
  onUploadSuccess?: (file: UploadFile<TResponse, TData>, response: TResponse) => void
  /** Called once the retries are used up. A cancel is no error. */
  onUploadError?: (file: UploadFile<TResponse, TData>, error: Error) => void
}

export interface UploaderOptions<TResponse = unknown, TData = unknown>
  extends
    FileRules,
    SharedOptions,
    FieldOptions<TData>,
    Pick<EngineOptions<TResponse, TData>, 'data' | 'process' | 'toStored'>,
    UploaderCallbacks<TResponse, TData> {
  /**
   * Sends one file. Without it, `endpoint` or `getUploadParams`, a valid file is a `success` at once.
   * @default none
   */
  adapter?: (file: File, context: ResumableContext<TData>) => Promise<TResponse>
  /**
   * Says where and how to send a file, in place of `adapter`. It is the component's prop of the same name.
   * @default none
   */
  getUploadParams?: EngineOptions<TResponse, TData>['getUploadParams']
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
   * A `createUploader`, or an actor of `dropzoneMachine`, to show. It holds every option but the callbacks and `value`.
   * @default none
   */
  uploader?: Uploader<TResponse, TData> | DropzoneActorRef
}

export interface UploaderActions<TResponse = unknown, TData = unknown> {
  addFiles: AddFiles<TData>
  /** Merges into a file's `data`, in any state. */
  setFileData(id: string, changes: Partial<TData>): void
  removeFile: (id: string) => void
  /** Starts every pending file. */
  upload: () => void
  /** The same, and resolves once no file is being prepared or uploaded. `failed` has the cancelled files too. */
  uploadAsync: () => Promise<{ successful: UploadFile<TResponse, TData>[]; failed: UploadFile<TResponse, TData>[] }>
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

export interface UploaderInstance<TResponse = unknown, TData = unknown>
  extends UploaderActions<TResponse, TData>, Omit<OverallProgress, 'percent'> {
  files: UploadFile<TResponse, TData>[]
  /** The files refused since the latest `addFiles`. */
  rejections: FileRejection[]
  /** Whether any file's status is `uploading`. */
  isUploading: boolean
  /** Whether any file is being prepared, is queued or is on its way. */
  isBusy: boolean
  /** The mean of the files' progress, rounded. */
  totalProgress: number
}
