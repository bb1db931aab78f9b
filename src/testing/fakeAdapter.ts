import type { AdapterContext, Checkpoint, ResumableContext } from '../transports/adapter'

/** One call of a fake adapter. It stays open until the test ends it, or the uploader aborts it. */
export interface FakeRequest<TResponse = unknown> {
  /** The file that is being sent. */
  readonly file: File
  /** What the uploader passed to the adapter. */
  readonly context: ResumableContext
  /** How the request stands. */
  readonly state: 'open' | 'succeeded' | 'failed' | 'aborted'
  /** Reports progress, from 0 to 100. */
  progress: (percent: number) => void
  /** Ends the upload with this response. */
  succeed: (response?: TResponse) => void
  /** Fails the upload. A plain `Error` is retryable. Pass an `UploadError` for a status, or for one that is not. */
  fail: (error?: unknown) => void
}

export interface FakeAdapter<TResponse = unknown> {
  (file: File, context: AdapterContext): Promise<TResponse>
  /** Every call so far, oldest first. */
  readonly requests: FakeRequest<TResponse>[]
  /** The checkpoints of the uploads that were to be deleted from the server. */
  readonly discarded: Checkpoint[]
}

interface FakeAdapterOptions {
  /**
   * Saves a checkpoint with each new upload, so that files can be paused.
   * @default false
   */
  resumable?: boolean
}

/** An adapter that sends nothing, and whose requests the test moves and ends by hand. */
export function createFakeAdapter<TResponse = unknown>({ resumable }: FakeAdapterOptions = {}): FakeAdapter<TResponse> {
  const requests: FakeRequest<TResponse>[] = []
  const discarded: Checkpoint[] = []

  const adapter = (file: File, given: AdapterContext): Promise<TResponse> =>
    new Promise((resolve, reject) => {
      // The uploader gives every adapter the whole context.
      const context = given as ResumableContext
      let state: FakeRequest['state'] = 'open'
      const end = (outcome: typeof state, settle: () => void): void => {
        if (state !== 'open') return
        state = outcome
        settle()
      }
      requests.push({
        file,
        context,
        get state() {
          return state
        },
        progress: context.onProgress,
        succeed: (response) => end('succeeded', () => resolve(response as TResponse)),
        fail: (error = new Error('The upload failed')) => end('failed', () => reject(error)),
      })
      context.signal.addEventListener('abort', () => end('aborted', () => reject(context.signal.reason)))
      if (resumable && !context.checkpoint) context.saveCheckpoint({ name: file.name, request: requests.length })
    })

  const discard = async (checkpoint: Checkpoint): Promise<void> => {
    discarded.push(checkpoint)
  }
  // Having `discard` is what makes an adapter resumable.
  return Object.assign(adapter, resumable ? { requests, discarded, discard } : { requests, discarded })
}
