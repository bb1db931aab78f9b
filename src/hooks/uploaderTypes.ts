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
  /** Called when a file is removed or replaced, except by `clearCompleted` or `clearAll`. */
  onFileRemoved?: (file: UploadFile<TResponse, TData>) => void
  /** Called when a file leaves the queue, but not for automatic retries. */
  onUploadStart?: (file: UploadFile<TResponse, TData>) => void
  /** Called when a file's progress changes. */
  onUploadProgress?: (file: UploadFile<TResponse, TData>, percent: number) => void
  /** Called when an upload succeeds. */
  onUploadSuccess?: (file: UploadFile<TResponse, TData>, response: TResponse) => void
  /** Called when an upload fails and no retries are left. Cancelling is not an error. */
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
   * @manual docs/reference/requests.md#adapters
   */
  adapter?: (file: File, context: ResumableContext<TData>) => Promise<TResponse>
  /**
   * Says where and how to send a file, in place of `adapter`.
   * @manual docs/reference/requests.md#upload-params
   */
  getUploadParams?: EngineOptions<TResponse, TData>['getUploadParams']
  /**
   * The kinds of file whose dimensions and duration `validate` can read from `meta`.
   * @default []
   */
  previewTypes?: EngineOptions['previewTypes']
  /**
   * With `true`, files start without a call to `upload()`.
   * @default false
   */
  autoUpload?: boolean
  /**
   * How many requests run at once. `'auto'` finds a number from 6 to 100 that suits the network and the server.
   * @default 3
   * @manual docs/reference/concurrency.md
   */
  concurrency?: number | 'auto'
  /**
   * Shows a `createUploader`, or an actor of `dropzoneMachine`. Pass only callbacks and `value` with it.
   * @manual docs/reference/create-uploader.md
   */
  uploader?: Uploader<TResponse, TData> | DropzoneActorRef
}

export interface UploaderActions<TResponse = unknown, TData = unknown> {
  /** Checks files and adds them. `{ data }` overrides the `data` option for them. */
  addFiles: AddFiles<TData>
  /** Merges into a file's `data`, in any state. */
  setFileData(id: string, changes: Partial<TData>): void
  /** Removes a file, and aborts its request, validator or transform. */
  removeFile: (id: string) => void
  /** Starts every pending file. */
  upload: () => void
  /**
   * Starts every pending file, and resolves when all have ended, even if some failed. `failed` includes cancelled
   * files, but not `rejections`.
   */
  uploadAsync: () => Promise<{ successful: UploadFile<TResponse, TData>[]; failed: UploadFile<TResponse, TData>[] }>
  /** Sends a failed or cancelled file again. */
  retryFile: (id: string) => void
  /** Restarts every file that failed or was cancelled. */
  retryAll: () => void
  /** Cancels a file that is queued or uploading. */
  cancelFile: (id: string) => void
  /** Cancels every file that is queued or uploading. */
  cancelAll: () => void
  /** Pauses an upload, if the adapter is resumable. */
  pauseFile: (id: string) => void
  /** Puts a paused file back in the queue. */
  resumeFile: (id: string) => void
  /** Removes the files that were uploaded. Stored files stay. */
  clearCompleted: () => void
  /** Cancels and removes every file, and empties `rejections`. */
  clearAll: () => void
}

export interface UploaderInstance<TResponse = unknown, TData = unknown>
  extends UploaderActions<TResponse, TData>, Omit<OverallProgress, 'percent'> {
  /** The listed files. If all rules are synchronous, new ones appear in the first render after `addFiles`. */
  files: UploadFile<TResponse, TData>[]
  /** The files rejected since the latest `addFiles`, each with the first rule that it broke. */
  rejections: FileRejection[]
  /** Whether any file's status is `uploading`. */
  isUploading: boolean
  /** Whether any file is being prepared, queued or uploading. Use it to disable a Save button. */
  isBusy: boolean
  /** The average of the files' progress, rounded. */
  totalProgress: number
}
