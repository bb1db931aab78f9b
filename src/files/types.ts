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
  code: string
  message: string
  /** The HTTP status, where the server replied. */
  status?: number
  /** The reply's body, parsed if it is JSON. */
  body?: unknown
  /** What the app's own code threw. */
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
  /** With `persist`: another tab is sending the same file. It is done when that one is, or else goes on here. */
  waitsForOtherTab?: boolean
  /** With `persistFiles`, until the upload is over: only a `kept` file goes on after a reload with no second pick. */
  copyStatus?: 'copying' | 'kept' | 'not_kept'
  /** While it is `processing`: what `process` last reported, from 0 to 100. */
  processPercent?: number
}

export interface FileMeta<TResponse = unknown, TData = unknown> extends FileNotes {
  id: string
  status: FileStatus
  phase?: FilePhase
  name: string
  type: string
  /** In bytes. */
  size: number
  percent: number
  /** When the file was added, as an ISO string. */
  uploadedDate: string
  lastModifiedDate: string
  /** The path within a picked or dropped folder, starting with that folder's name. */
  relativePath?: string
  previewUrl?: string
  width?: number
  height?: number
  /** In seconds. */
  duration?: number
  videoWidth?: number
  videoHeight?: number
  /** What `validate` returned. */
  // oxlint-disable-next-line typescript/no-explicit-any -- react-dropzone-uploader's programs read it unchecked
  validationError?: any
  /** The server's reply, parsed if it is JSON, or what the adapter resolved with. */
  response?: TResponse
  /** Why the file was refused or failed. */
  error?: FileMetaError
  /** During `retry_wait`, when the next attempt is due, on the scale of `Date.now()`. */
  retryAt?: number
  /** The entry of `storedFiles`, or the saved entry of `value`, that this row shows. */
  stored?: StoredFile
  /** The app's own JSON for this file. Change it with `setData`. */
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
  file: File
  /** A new object after each change of status. An earlier one stays current too, unless it is frozen. */
  meta: FileMeta<TResponse, TData>
  /** The file's actor. It is not enumerable, so a copy of this object has none. */
  readonly actorRef?: FileActorRef<TResponse>
  cancel: () => void
  /** Starts a file that is ready, or sends it again. */
  restart: () => void
  remove: () => void
  /** Does nothing unless the adapter can resume. */
  pause: () => void
  resume: () => void
  /** The latest request made for `getUploadParams`. */
  xhr?: XMLHttpRequest
  /** Merges into `meta.data`, in any state. It is always set, and optional only for programs that make such an object. */
  setData?(changes: Partial<TData>): void
}

/** One object for a file's whole life. Where its `data` has a type, `setData` is known to be there. */
export type FileWithMeta<TResponse = unknown, TData = unknown> = FileHandle<TResponse, TData> &
  (unknown extends TData ? unknown : Required<Pick<FileHandle<TResponse, TData>, 'setData'>>)

/** A file that the server already has. Its `url` tells it from the others, and is never requested. */
export interface StoredFile {
  name: string
  size: number
  url: string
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
  /** Names the row for good, also across a reload. */
  key: string
  /** A cancelled file is `'failed'`. */
  status: 'pending' | 'done' | 'failed'
  /** The server's, once the file is done. */
  id?: string
  name: string
  /** In bytes. */
  size: number
  type: string
  data?: TData
  /** Never a `blob:` URL, and nor is `href`. */
  previewUrl?: string
  href?: string
}

export interface UploadResult<TResponse = unknown, TData = unknown> {
  successful: FileWithMeta<TResponse, TData>[]
  /** Listed files that were refused, failed or were cancelled. */
  failed: FileWithMeta<TResponse, TData>[]
}

/** Every file is in exactly one of these. */
export interface FileCounts {
  done: number
  /** Failed to upload, or listed with an error of size or validation. */
  failed: number
  cancelled: number
  /** Being prepared, ready, or on their way. */
  remaining: number
}

/** Over the files that are ready, on their way or uploaded. */
export interface OverallProgress {
  /** By bytes, from 0 to 100. */
  percent: number
  uploadedBytes: number
  totalBytes: number
  /** Over the last few seconds; 0 while nothing is being sent. */
  bytesPerSecond: number
  /** `null` until the speed has been steady enough to tell. */
  secondsLeft: number | null
}
