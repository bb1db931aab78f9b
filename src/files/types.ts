import type { ActorRef, AnyActorRef, MachineSnapshot, MetaObject, StateSchema, StateValue } from 'xstate'

/** The top-level states of the file machine. */
export type FileStatus =
  | 'rejected_file_type'
  | 'rejected_max_files'
  | 'preparing'
  | 'error_file_size'
  | 'error_validation'
  | 'ready'
  | 'started'
  | 'getting_upload_params'
  | 'error_upload_params'
  | 'uploading'
  | 'exception_upload'
  | 'aborted'
  | 'restarted'
  | 'removed'
  | 'error_upload'
  | 'headers_received'
  | 'done'

/** The path to a state of the file machine, such as `uploading.attempt.sending`. */
export type FileState = FileStatus | `${FileStatus}.${string}`

/** The finer step within a status. */
export type FilePhase =
  | 'listed'
  | 'editing'
  | 'transforming'
  | 'probing'
  | 'validating'
  | 'queued'
  | 'fetching'
  | 'sending'
  | 'awaiting_reply'
  | 'retry_wait'
  | 'offline'
  | 'paused'
  | 'processing'
  | 'no_reply'
  | 'needs_file'

export interface FileMetaError {
  /** One of the error codes, or a code from your own check. */
  code: string
  /** What went wrong. The package's own messages are in English. */
  message: string
  /** The HTTP status, if the server replied. */
  status?: number
  /** The reply's body, parsed if it is JSON. */
  body?: unknown
  /** What your own code threw. */
  cause?: unknown
  /** For an error about a limit: the limit, in bytes, files or pixels. */
  limit?: number
  /** What was found, in the same unit. */
  actual?: number
}

/** What a file's status leaves unsaid. */
export interface FileNotes {
  /** It was cancelled after its last byte had left, so the server may have stored it. */
  mayBeStored?: boolean
  /**
   * With `persist`: another tab is sending the same file.
   * @manual docs/reference/reloads.md#several-tabs
   */
  waitsForOtherTab?: boolean
  /**
   * With `persistFiles`, until the upload is over. Only a `kept` file needs no second pick after a reload.
   * @manual docs/reference/reloads.md#persistfiles
   */
  copyStatus?: 'copying' | 'kept' | 'not_kept'
  /** What `process` last reported, from 0 to 100. */
  processPercent?: number
}

export interface FileMeta<TResponse = unknown, TData = unknown> extends FileNotes {
  /** A unique id. */
  id: string
  /**
   * The file's state. Assigning to it has no effect on the upload.
   * @manual docs/reference/statecharts.md#statuses
   */
  status: FileStatus
  /**
   * The step within the status.
   * @manual docs/reference/statecharts.md#phases
   */
  phase?: FilePhase
  /** The file's name. */
  name: string
  /** The MIME type. */
  type: string
  /** In bytes. */
  size: number
  /** The progress, from 0 to 100. */
  percent: number
  /** When the file was added, as an ISO string. */
  uploadedDate: string
  /** When the file was last changed, as an ISO string. */
  lastModifiedDate: string
  /** The path of a file from a folder, such as `trip/day 1/a.jpg`. */
  relativePath?: string
  /**
   * An image's preview.
   * @manual docs/reference/file-object.md#how-long-previewurl-works
   */
  previewUrl?: string
  /** An image's width in pixels, after any EXIF rotation. */
  width?: number
  /** An image's height in pixels, after any EXIF rotation. */
  height?: number
  /** The length of audio or video in seconds, if the browser can read it. */
  duration?: number
  /** A video's width in pixels. */
  videoWidth?: number
  /** A video's height in pixels. */
  videoHeight?: number
  /** What `validate` returned. */
  // oxlint-disable-next-line typescript/no-explicit-any -- react-dropzone-uploader's programs read it unchecked
  validationError?: any
  /** The server's reply, parsed if it is JSON, or what the adapter resolved with. */
  response?: TResponse
  /**
   * Why the file was rejected or failed.
   * @manual docs/reference/file-object.md#error-codes
   */
  error?: FileMetaError
  /** The time of the next automatic retry, comparable with `Date.now()`. */
  retryAt?: number
  /** The file's entry in `storedFiles`. For a saved entry of `value`, its `url` is the `id`. */
  stored?: StoredFile
  /**
   * Your own JSON for this file. Change it with `setData`.
   * @manual docs/reference/field.md#data
   */
  data?: TData
}

export interface FileCommand {
  type: 'cancel' | 'restart' | 'remove' | 'pause' | 'resume'
  /** Marks a press of a button, which `canCancel`, `canRestart` and `canRemove` may refuse. */
  byUser?: boolean
}

/** Asks a dropzone to pass a command on to one of its files. */
export interface CommandForFile {
  type: 'command'
  command: FileCommand['type']
  id: string
  /** It is passed on only if the file has this tag by then. */
  tag?: 'stopped'
}

/** What apps may read of a file actor's context. */
export interface PublicFileContext<TResponse = unknown> {
  id: string
  name: string
  /** In bytes. */
  size: number
  percent: number
  /** Why the file was refused or failed. */
  error: FileMetaError | undefined
  /** The server's reply, parsed if it is JSON, or what the adapter resolved with. */
  response: TResponse | undefined
}

export type SnapshotOf<
  TContext extends object,
  TEvent extends { type: string },
  TTag extends string = string,
> = MachineSnapshot<
  TContext,
  TEvent,
  Record<string, AnyActorRef | undefined>,
  StateValue,
  TTag,
  unknown,
  MetaObject,
  StateSchema
>

export interface FileStatusEvent {
  type: 'status'
  status: FileStatus
}

type PublicFileSnapshot = SnapshotOf<PublicFileContext, FileCommand>

/** The public side of an actor of `fileMachine`. Only `getSnapshot` knows the reply's type, so any file's ref fits here. */
export interface FileActorRef<TResponse = unknown> extends ActorRef<PublicFileSnapshot, FileCommand, FileStatusEvent> {
  getSnapshot: () => PublicFileSnapshot & { context: PublicFileContext<TResponse> }
}

export interface FileHandle<TResponse = unknown, TData = unknown> {
  /** The browser's file. */
  file: File
  /** The status and details. It is a new object after each change of status, so it can go in React state. */
  meta: FileMeta<TResponse, TData>
  /**
   * The file's XState actor. It is not enumerable, so a copy of this object has none.
   * @manual docs/reference/machines.md
   */
  readonly actorRef?: FileActorRef<TResponse>
  /** Cancels the upload. */
  cancel: () => void
  /** Starts a file that is `ready`, or sends it again. */
  restart: () => void
  /** Removes the file from the list. */
  remove: () => void
  /** Pauses the upload, if the adapter is resumable. */
  pause: () => void
  /** Puts a paused file back in the queue. */
  resume: () => void
  /** The latest request made for `getUploadParams`. */
  xhr?: XMLHttpRequest
  /** Merges into `meta.data`, in any state. It is always set, although the type is optional. */
  setData?(changes: Partial<TData>): void
}

/** One object for a file's whole life. Where its `data` has a type, `setData` is known to be there. */
export type FileWithMeta<TResponse = unknown, TData = unknown> = FileHandle<TResponse, TData> &
  (unknown extends TData ? unknown : Required<Pick<FileHandle<TResponse, TData>, 'setData'>>)

/** A file that the server already has. Its `url` tells it from the others, and is never requested. */
export interface StoredFile {
  /** The file's name. */
  name: string
  /** In bytes. */
  size: number
  /** Identifies the file. It is never requested. */
  url: string
  /** The MIME type. */
  type?: string
  /** An image to show as its thumbnail. */
  previewUrl?: string
  /** Makes its name a link to this address, which opens in a new tab. */
  href?: string
}

/** How a form names an uploaded file, and shows it again later. */
export interface StoredAs {
  id: string | number
  previewUrl?: string
  href?: string
}

/** One row, as the JSON that a form holds. */
export interface FieldFile<TData = unknown> {
  /** Identifies the row, also across a reload. */
  key: string
  /** A cancelled file is `'failed'`, and so is one that must be added again. */
  status: 'pending' | 'done' | 'failed'
  /** The server's id, once the file is done. */
  id?: string
  /** The file's name. */
  name: string
  /** In bytes. */
  size: number
  /** The MIME type. */
  type: string
  /** Your own JSON for the file. */
  data?: TData
  /** A thumbnail, from `toStored` or a saved entry. It is never a `blob:` URL. */
  previewUrl?: string
  /** A link to the file, from `toStored` or a saved entry. It is never a `blob:` URL. */
  href?: string
}

export interface UploadResult<TResponse = unknown, TData = unknown> {
  successful: FileWithMeta<TResponse, TData>[]
  /** Listed files that were refused, failed or were cancelled. */
  failed: FileWithMeta<TResponse, TData>[]
}

/** Every file is in exactly one of these. */
export interface FileCounts {
  /** Uploaded and stored files. */
  done: number
  /** Files that failed to upload, or have a size or validation error. */
  failed: number
  /** Cancelled files. */
  cancelled: number
  /** Files that are being prepared, ready, queued, paused or uploading. */
  remaining: number
}

/** Over the files that are ready, on their way or uploaded. */
export interface OverallProgress {
  /** By bytes, from 0 to 100. */
  percent: number
  /** The bytes that have been sent, without failed, cancelled and stored files. */
  uploadedBytes: number
  /** The bytes to send in all, without failed, cancelled and stored files. */
  totalBytes: number
  /** The speed over the last few seconds, or 0 while it is unknown. */
  bytesPerSecond: number
  /** `null` while the speed is unknown, and for the first three seconds, when bytes only fill the system's buffers. */
  secondsLeft: number | null
}
