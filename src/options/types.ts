import type { InspectionEvent, Observer } from 'xstate'
import type { AnyAdapter } from '../transports/adapter'
import type { UploadParams } from '../transports/xhr/index'
import type { FileRules } from '../utils/validateFiles'
import type { Editor } from './editing'
import type { FieldFile, FileStatus, FileWithMeta, StoredAs, StoredFile } from '../files/types'

export interface Abortable {
  /** Aborts when the result is no longer wanted. */
  signal: AbortSignal
}

export interface ProcessContext extends Abortable {
  /** Reports progress from 0 to 100. */
  onProgress: (percent: number) => void
}

/** What makes a view of an uploader a form's field. */
export interface FieldOptions<TData = unknown> {
  /**
   * The form's value. A saved file needs only `id`, `name` and `size`.
   * @manual docs/reference/field.md#value
   */
  value?: readonly Partial<FieldFile<TData>>[] | null
  /**
   * Called with the valid rows, in order, when they change. It is not called for progress, and only once for a batch of
   * files.
   * @manual docs/reference/field.md#fieldfile
   */
  onChange?(files: FieldFile<TData>[]): void
}

/** The options by the component's names, which are the ones that the machines use. */
export interface EngineOptions<TResponse = unknown, TData = unknown> {
  /**
   * The URL of your `createUploadHandler`. It is ignored beside `adapter` or `getUploadParams`.
   * @manual docs/reference/handler.md#in-the-browser
   */
  endpoint?: string
  /**
   * Says where and how to send a file. Called when the file leaves the queue, and again for each retry.
   * @manual docs/reference/requests.md#upload-params
   */
  getUploadParams?(file: FileWithMeta<TResponse, TData>, context: Abortable): UploadParams | Promise<UploadParams>
  /**
   * Sends a file with tus, S3 or your own function, in place of `getUploadParams`.
   * @manual docs/reference/requests.md#adapters
   */
  adapter?: AnyAdapter<TResponse, TData>
  /**
   * Called once for each change of status. Return `{ meta }` to add values to the file's `meta`.
   * @manual docs/reference/statecharts.md#statuses
   */
  onChangeStatus?(
    file: FileWithMeta<TResponse, TData>,
    status: FileStatus,
    allFiles: FileWithMeta<TResponse, TData>[],
  ): unknown
  /**
   * Called each time the last running upload ends, successfully or not. With nothing to upload with, it is called after
   * a batch has been checked.
   */
  onAllComplete?(): void
  /**
   * `imageEditor()`, from `machine-dropzone/editor`. It lets the user crop each image.
   * @manual docs/reference/editor.md
   */
  editor?: Editor
  /**
   * Returns the file to upload, such as a smaller image.
   * @manual docs/reference/validation.md#compressimage
   */
  transform?(file: File, context: Abortable): File | Promise<File>
  /**
   * Your own check, which can be async. Any truthy result except `[]` makes the file invalid. The row shows a returned
   * string or `{ message }`.
   */
  validate?(file: FileWithMeta<TResponse, TData>, context: Abortable): unknown
  /**
   * Waits for the server's work after the upload, such as a scan. A result replaces `meta.response`.
   * @manual docs/reference/field.md#process
   */
  process?(
    file: FileWithMeta<TResponse, TData>,
    context: ProcessContext,
  ): TResponse | void | PromiseLike<TResponse | void>
  /**
   * Your own JSON for each new file. It is read when the file is added.
   * @manual docs/reference/field.md#data
   */
  data?: TData | ((file: File) => TData)
  /**
   * Gives the id that a form gets for an uploaded file. Without it, the id is the `id` in the server's reply.
   * @manual docs/reference/field.md#tostored
   */
  toStored?(file: FileWithMeta<TResponse, TData>): StoredAs
  /**
   * The allowed types and extensions, such as `'image/*,.pdf'`.
   * @default '*'
   * @manual docs/reference/validation.md#file-types
   */
  accept?: string
  /**
   * The smallest allowed size of one file.
   * @default 0
   */
  minSizeBytes?: number
  /**
   * The largest allowed size of one file.
   * @default no limit
   */
  maxSizeBytes?: number
  /**
   * The most rows in the list, including rows that have an error or are being prepared.
   * @default no limit
   */
  maxFiles?: number
  /**
   * The largest allowed size of all valid and stored files together.
   * @default no limit
   */
  maxTotalBytes?: number
  /**
   * With `false`, only the first file of a selection or drop is added.
   * @default true
   */
  multiple?: boolean
  /**
   * What to do with a file that has the same path, size, date and first `data` as a listed one.
   * @default 'allow'
   */
  duplicates?: 'allow' | 'reject' | 'replace'
  /**
   * What to do with a file over `maxFiles`. It replaces the oldest row once it has passed its checks (`'replace'`), or
   * once it is stored (`'replace-when-done'`).
   * @default 'reject'
   * @manual docs/reference/field.md#replacing-a-file
   */
  overflow?: 'reject' | 'replace' | 'replace-when-done'
  /**
   * With `false`, valid files wait in the status `ready`.
   * @default true
   */
  autoUpload?: boolean
  /**
   * How many requests run at once. `'auto'` finds a number from 6 to 100 that suits the network and the server.
   * @default 6
   * @manual docs/reference/concurrency.md
   */
  concurrency?: number | 'auto'
  /**
   * How many times in a row to retry after a network error, a stall, or the status 408, 429 or 5xx.
   * @default 5 with a resumable adapter, otherwise 0
   * @manual docs/reference/resumable.md#retries
   */
  maxRetries?: number
  /**
   * Milliseconds before the first retry. The delay doubles each time, up to a minute, and is randomly shortened by up
   * to half.
   * @default 1000
   */
  retryDelay?: number
  /**
   * Milliseconds that one attempt may take. 0 means no limit.
   * @default 0
   */
  timeout?: number
  /**
   * An attempt has stalled, and fails, after this many milliseconds without progress. 0 means no limit.
   * @default 30,000 with a resumable adapter, otherwise 0
   */
  stallTimeout?: number
  /**
   * The kinds of file whose dimensions, duration and preview are read.
   * @default ['image', 'audio', 'video']
   */
  previewTypes?: readonly ('image' | 'audio' | 'video')[]
  /**
   * Files that are already on your server. They are listed as done, and can be removed.
   * @manual docs/reference/file-object.md#stored-files
   */
  storedFiles?: readonly StoredFile[]
  /**
   * A storage key. Unfinished uploads are then listed again after a reload. It cannot change.
   * @manual docs/reference/reloads.md#persist
   */
  persist?: string
  /**
   * With `persist`, also keeps a copy of each file, so that the user need not pick it again. A number is the most bytes
   * to keep at a time.
   * @default false
   * @manual docs/reference/reloads.md#persistfiles
   */
  persistFiles?: boolean | number
  /**
   * The browser asks before it leaves the page, while files are being prepared or uploaded, or are paused.
   * @default false
   * @manual docs/guides/recipes.md#long-uploads
   */
  warnOnLeave?: boolean
  /**
   * Keeps the screen on while files are being prepared or uploaded, if the browser allows it.
   * @default false
   * @manual docs/guides/recipes.md#long-uploads
   */
  keepAwake?: boolean
  /**
   * An XState inspector, such as `createBrowserInspector().inspect`.
   * @manual docs/reference/machines.md#the-inspect-option
   */
  inspect?: Observer<InspectionEvent> | ((event: InspectionEvent) => void)
}

/** The hooks' names for the rules. */
export type RuleAliases = Pick<FileRules, 'minFileSize' | 'maxFileSize' | 'validator'>

export interface CreateUploaderOptions<TResponse = unknown, TData = unknown>
  extends EngineOptions<TResponse, TData>, RuleAliases {}

/** The options that bear on a single file. */
export type FileOptions<TResponse = unknown, TData = unknown> = Omit<
  EngineOptions<TResponse, TData>,
  | 'onChangeStatus'
  | 'onAllComplete'
  | 'maxFiles'
  | 'maxTotalBytes'
  | 'multiple'
  | 'duplicates'
  | 'overflow'
  | 'storedFiles'
  | 'toStored'
  | 'persist'
  | 'persistFiles'
  | 'warnOnLeave'
  | 'keepAwake'
  | 'inspect'
>

/** What only the package's own views set. */
export interface ViewOptions extends EngineOptions {
  canCancel?: boolean
  canRestart?: boolean
  canRemove?: boolean
  /**
   * By default a whole batch gets its rows before any of it is checked, and a refused file keeps its row. With
   * `'checkFirst'`, a batch is taken in within the call, each file is checked in turn, and a refused one takes no room.
   */
  admission?: 'listFirst' | 'checkFirst'
}
