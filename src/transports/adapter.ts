/** Small, JSON-safe facts that name an upload on the server. It may be stored, so it holds no credentials. */
export type Checkpoint = Readonly<Record<string, string | number>>

export interface AdapterContext<TData = unknown> {
  /** Reports progress from 0 to 100. Each call below 100 restarts the stall timer, and 100 stops it. */
  onProgress: (percent: number) => void
  /** Aborts on a cancel, pause, stall, timeout or removal. */
  signal: AbortSignal
  /**
   * The file's own `data`, as it stood when this attempt began.
   * @manual docs/reference/field.md#data
   */
  data?: TData
}

/** What the uploader hands to every adapter. Only resumable ones need more than `AdapterContext`. */
export interface ResumableContext<TData = unknown> extends AdapterContext<TData> {
  /** What an earlier attempt saved, if anything. Use it to ask the server how much it has. */
  checkpoint: Checkpoint | undefined
  /**
   * Call it when the server has created the upload, even if `signal` has aborted. Pass a few strings and numbers,
   * without credentials. Pass `undefined` if the server no longer has the upload.
   */
  saveCheckpoint: (checkpoint: Checkpoint | undefined) => void
  /**
   * Await it before you send bytes, or a reload may store the file twice. It resolves once the checkpoint is stored, or
   * after 3 seconds if the storage does not answer. It is always set, and never rejects.
   */
  checkpointStored?: () => Promise<void>
  /**
   * Call it before each additional parallel request. It returns a function to call when that request has ended, or
   * `undefined` if `concurrency` has no slot to spare.
   */
  borrowConnection: () => (() => void) | undefined
}

/** What the package's own adapters use besides. */
export interface InternalContext extends ResumableContext {
  /**
   * `confirmed` is the percentage that the server has said it holds. Whenever it grows, the file gets all of its
   * retries back. Without it, the first report of each attempt counts as confirmed.
   */
  onProgress: (percent: number, confirmed?: number) => void
  /**
   * Has the uploader discard an upload that a new one has replaced, at a later load if need be. It is missing where an
   * app calls the adapter with a context of its own.
   */
  abandon?: (checkpoint: Checkpoint) => void
  /** For files that travel in one request, which needs only one slot. It is missing in the same case. */
  sharing?: {
    /** The same for all the files of a dropzone. */
    group: object
    /** Other files were waiting behind this one, so one of them starts when it gives its slot back. */
    isFollowed: boolean
    /** Gives the file's own slot back, or takes it again, even if that is one more than `concurrency`. */
    holdSlot: (isHeld: boolean) => void
  }
}

/** Under 100, the statechart still watches for stalls, so a request whose reply never comes is made again. */
export const UNCONFIRMED_PERCENT = 99.9

/** Moves one file's bytes, once. Queueing, retries, pauses and stalls are the statechart's job. */
export type UploadAdapter<TResponse = unknown, TData = unknown> = (
  file: File,
  context: AdapterContext<TData>,
) => Promise<TResponse>

/** An adapter that continues from a checkpoint. After an abort, it settles once its requests have stopped. */
export interface ResumableAdapter<TResponse = unknown, TData = unknown> {
  (file: File, context: ResumableContext<TData>): Promise<TResponse>
  /** Deletes the unfinished upload from the server. Having this method is what marks an adapter as resumable. */
  discard: (checkpoint: Checkpoint) => Promise<void>
}

/** What the adapter for `createUploadHandler` has besides. */
export interface HandlerAdapter<TResponse = unknown> extends ResumableAdapter<TResponse> {
  /** The default of the option. */
  toStored: (file: { meta: { response?: unknown } }) => { id: string; href: string; previewUrl?: string }
  /** Tells the handler that a draft still has these uploads. */
  renew: (ids: readonly string[]) => Promise<void>
}

export type AnyAdapter<TResponse = unknown, TData = unknown> =
  | UploadAdapter<TResponse, TData>
  | ResumableAdapter<TResponse, TData>

export function isResumable<TResponse>(
  adapter: AnyAdapter<TResponse> | undefined,
): adapter is ResumableAdapter<TResponse> {
  return adapter !== undefined && 'discard' in adapter
}

export function isForHandler(adapter: AnyAdapter | undefined): adapter is HandlerAdapter {
  return typeof adapter === 'function' && 'renew' in adapter && 'toStored' in adapter
}
