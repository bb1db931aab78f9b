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
   * The form's value. What counts is how it differs from the one before. A saved file needs `id`, `name` and `size`.
   * @default none
   */
  value?: readonly Partial<FieldFile<TData>>[] | null
  /**
   * Called with the valid rows, in order, whenever they change. Progress is no change, and a batch is one.
   * @default none
   */
  onChange?(files: FieldFile<TData>[]): void
}

/** The options by the component's names, which are the ones that the machines use. */
export interface EngineOptions<TResponse = unknown, TData = unknown> {
  /** The URL of your `createUploadHandler`. It is short for `adapter={endpointAdapter({ endpoint })}`. */
  endpoint?: string
  /** Says where and how to send a file. Called when the file gets a slot, and again for each retry. */
  getUploadParams?(file: FileWithMeta<TResponse, TData>, context: Abortable): UploadParams | Promise<UploadParams>
  /** A transport of your own, in place of `getUploadParams`. With no transport, a valid file goes straight to `done`. */
  adapter?: AnyAdapter<TResponse, TData>
  /** Called once per change of status. May return `{ meta }` to merge into the file's `meta`. */
  onChangeStatus?(
    file: FileWithMeta<TResponse, TData>,
    status: FileStatus,
    allFiles: FileWithMeta<TResponse, TData>[],
  ): unknown
  /** Called each time the last running upload ends, however it ends. */
  onAllComplete?(): void
  /** `imageEditor()`, from `machine-dropzone/editor`. The user crops each picture, before `transform`. */
  editor?: Editor
  /** Returns the file to send. Size limits, the preview and `validate` see its result. */
  transform?(file: File, context: Abortable): File | Promise<File>
  /** A truthy result, awaited if it is a promise, refuses the file and becomes `meta.validationError`. */
  validate?(file: FileWithMeta<TResponse, TData>, context: Abortable): unknown
  /**
   * Waits for the server's work after the upload, such as a scan. The file is `done` when it resolves, and a result
   * replaces `meta.response`. After a throw or a reload it runs again, and no bytes are sent.
   */
  process?(
    file: FileWithMeta<TResponse, TData>,
    context: ProcessContext,
  ): TResponse | void | PromiseLike<TResponse | void>
  /** Your own JSON for each file, read when the file is added. */
  data?: TData | ((file: File) => TData)
  /** Says how a form names an uploaded file. Without it, the `id` is the reply's. */
  toStored?(file: FileWithMeta<TResponse, TData>): StoredAs
  /**
   * Types and extensions, as in the HTML attribute.
   * @default '*'
   */
  accept?: string
  /** @default 0 */
  minSizeBytes?: number
  /** @default no limit */
  maxSizeBytes?: number
  /**
   * Rows in error count toward it; rejected files do not.
   * @default no limit
   */
  maxFiles?: number
  /**
   * The most that the valid files may weigh together.
   * @default no limit
   */
  maxTotalBytes?: number
  /**
   * Whether one pick or drop may bring several files.
   * @default true
   */
  multiple?: boolean
  /**
   * What to do with a file whose path, size, date and first `data` are already listed.
   * @default 'allow'
   */
  duplicates?: 'allow' | 'reject' | 'replace'
  /**
   * What to do with a file past `maxFiles`. `'replace'` removes the oldest, once the new one has proved valid, and
   * `'replace-when-done'` once it is stored.
   * @default 'reject'
   */
  overflow?: 'reject' | 'replace' | 'replace-when-done'
  /** @default true */
  autoUpload?: boolean
  /**
   * How many requests may run at once. `'auto'` finds the number from 6 to 100 that the connection and server allow.
   * @default 6
   */
  concurrency?: number | 'auto'
  /**
   * Automatic attempts after a network fault, a stall, 408, 429 or 5xx.
   * @default 5 for resumable adapters, else 0
   */
  maxRetries?: number
  /**
   * Milliseconds before the first retry. It doubles each time, with jitter.
   * @default 1000
   */
  retryDelay?: number
  /**
   * Milliseconds that one attempt may take; 0 is no limit.
   * @default 0
   */
  timeout?: number
  /**
   * The longest gap between signs of progress while sending, in milliseconds; 0 is no limit.
   * @default 30000 for resumable adapters, else 0
   */
  stallTimeout?: number
  /**
   * Which kinds of file are probed for a preview, dimensions and duration.
   * @default ['image', 'audio', 'video']
   */
  previewTypes?: readonly ('image' | 'audio' | 'video')[]
  /** Files that the server already has: listed as done, and removable. */
  storedFiles?: readonly StoredFile[]
  /** A storage key, read once. Unfinished uploads are then listed again after a reload. */
  persist?: string
  /**
   * With `persist`, keeps the files too, so that they go on after a reload with no second pick. A number is the most
   * bytes to keep at once.
   * @default false
   */
  persistFiles?: boolean | number
  /**
   * While files are being prepared or uploaded, or are paused, the browser asks before it leaves the page.
   * @default false
   */
  warnOnLeave?: boolean
  /**
   * While files are being prepared or uploaded, the screen stays on, where the browser allows it.
   * @default false
   */
  keepAwake?: boolean
  /** An XState inspection observer, such as `createBrowserInspector().inspect`. */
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
