import { Engine, type EngineSnapshot } from './Engine'
import { check, resolveOptions, type UploaderOptions } from './options'
import type { FileWithMeta, OverallProgress, UploadResult } from './types'

export interface UploaderCommands<TResponse = unknown> {
  /** Adds files as if they were dropped. A large batch is listed over several tasks, so the page stays responsive. */
  addFiles: (files: ArrayLike<File> | Iterable<File>) => void
  /** Starts every file that is or becomes ready, and resolves once none is being prepared or uploaded. */
  upload: () => Promise<UploadResult<TResponse>>
  cancelAll: () => void
  /** Restarts every file that failed or was cancelled. */
  retryAll: () => void
  /** Removes every file. */
  clear: () => void
  getFiles: () => FileWithMeta<TResponse>[]
}

export interface UploaderSnapshot {
  state: 'empty' | 'busy' | 'settled'
  progress: OverallProgress
}

export interface Uploader<TResponse = unknown> extends UploaderCommands<TResponse> {
  /** The same object until something changes, as `useSyncExternalStore` needs. */
  getSnapshot: () => UploaderSnapshot
  /** Calls the listener after each change, and at most once a frame for progress. */
  subscribe: (listener: (snapshot: UploaderSnapshot) => void) => { unsubscribe: () => void }
  /** Aborts what is running and stops every actor. Unfinished resumable uploads stay on the server. */
  destroy: () => void
}

const engines = new WeakMap<object, Engine>()

/** Runs the two machines without React. Pass the result to `<MachineDropzone uploader>` for uploads that outlive it. */
export function createUploader<TResponse = unknown>(options: UploaderOptions<TResponse> = {}): Uploader<TResponse> {
  const engine = new Engine(resolveOptions(options))
  engine.start()
  const { addFiles, upload, cancelAll, retryAll, clear, getFiles, destroy } = engine
  let source: EngineSnapshot | undefined
  let snapshot: UploaderSnapshot
  const getSnapshot = (): UploaderSnapshot => {
    if (source === engine.getSnapshot()) return snapshot
    source = engine.getSnapshot()
    return (snapshot = { state: source.state, progress: source.progress })
  }
  const subscribe: Uploader['subscribe'] = (listener) => engine.subscribe(() => listener(getSnapshot()))
  const uploader: Uploader = { addFiles, upload, cancelAll, retryAll, clear, getFiles, destroy, getSnapshot, subscribe }
  engines.set(uploader, engine)
  return uploader as Uploader<TResponse>
}

/** The engine behind an app's own uploader, for the views that show it. */
export function engineOf(uploader: object | undefined): Engine | undefined {
  const engine = engines.get(uploader!)
  check(engine ?? !uploader, 'uploader', 'must come from `createUploader`')
  return engine
}
