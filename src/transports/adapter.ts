/** Small, JSON-safe facts that name an upload on the server. It may be stored, so it holds no credentials. */
export type Checkpoint = Readonly<Record<string, string | number>>

export interface AdapterContext<TData = unknown> {
  /** Reports progress from 0 to 100. Report 100 once the last byte has left: the wait for the reply is no stall. */
  onProgress: (percent: number) => void
  /** Aborts on cancel, pause, stall, timeout and removal. */
  signal: AbortSignal
  /** The file's own `data`, as it stood when this attempt began. */
  data?: TData
}

/** What the uploader hands to every adapter. Only resumable ones need more than `AdapterContext`. */
export interface ResumableContext<TData = unknown> extends AdapterContext<TData> {
  /** What an earlier attempt at this file saved, if any. */
  checkpoint: Checkpoint | undefined
  /**
   * Call it when the server has created the upload, even if `signal` has aborted meanwhile: the uploader then keeps or
   * discards the late checkpoint. `undefined` forgets an upload that the server no longer has.
   */
  saveCheckpoint: (checkpoint: Checkpoint | undefined) => void
  /**
   * Resolves once a reload would find the last checkpoint. Await it before a request that could finish the upload, or
   * the next page may store the file a second time. It never rejects. The uploader always gives it.
   */
  checkpointStored?: () => Promise<void>
  /**
   * Lends one more connection within `concurrency` when no file waits for it. Returns the function that gives it back,
   * or `undefined` when there is none to spare. Give it back after each request, so that new files get their turn.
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
