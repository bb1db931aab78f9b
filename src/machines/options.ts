import type { InspectionEvent, Observer } from 'xstate'
import { isResumable, type AnyAdapter } from '../transports/adapter'
import type { UploadParams } from '../transports/xhr'
import type { FileStatus, FileWithMeta, StoredFile } from './types'

export interface Abortable {
  /** Aborts when the result is no longer wanted. */
  signal: AbortSignal
}

export interface UploaderOptions<TResponse = unknown> {
  /** Says where and how to send a file. Called when the file gets a slot, and again for each retry. */
  getUploadParams?(file: FileWithMeta<TResponse>, context: Abortable): UploadParams | Promise<UploadParams>
  /** A transport of your own, in place of `getUploadParams`. With neither, a valid file goes straight to `done`. */
  adapter?: AnyAdapter<TResponse>
  /** Called once per change of status. May return `{ meta }` to merge into the file's `meta`. */
  onChangeStatus?(file: FileWithMeta<TResponse>, status: FileStatus, allFiles: FileWithMeta<TResponse>[]): unknown
  /** Called each time the last running upload ends, however it ends. */
  onAllComplete?(): void
  /** Returns the file to send. Size limits, the preview and `validate` see its result. */
  transform?(file: File, context: Abortable): File | Promise<File>
  /** A truthy result, awaited if it is a promise, refuses the file and becomes `meta.validationError`. */
  validate?(file: FileWithMeta<TResponse>, context: Abortable): unknown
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
   * What to do with a file whose path, size and date are already listed.
   * @default 'allow'
   */
  duplicates?: 'allow' | 'reject' | 'replace'
  /**
   * What to do with a file past `maxFiles`. `'replace'` removes the oldest, once the new one has proved valid.
   * @default 'reject'
   */
  overflow?: 'reject' | 'replace'
  /** @default true */
  autoUpload?: boolean
  /**
   * How many requests may run at once.
   * @default 6
   */
  concurrency?: number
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
  /** An XState inspection observer, such as `createBrowserInspector().inspect`. */
  inspect?: Observer<InspectionEvent> | ((event: InspectionEvent) => void)
}

/** What only the package's own views set. */
export interface EngineOptions extends UploaderOptions {
  canCancel?: boolean
  canRestart?: boolean
  canRemove?: boolean
  /** For `useUploader`: a batch is admitted in one go, and a refused file is not listed and takes no room. */
  headless?: boolean
}

const NO_LIMIT = Number.MAX_SAFE_INTEGER
const defaults = {
  accept: '*',
  minSizeBytes: 0,
  maxSizeBytes: NO_LIMIT,
  maxFiles: NO_LIMIT,
  maxTotalBytes: NO_LIMIT,
  multiple: true,
  duplicates: 'allow',
  overflow: 'reject',
  autoUpload: true,
  concurrency: 6,
  maxRetries: 0,
  retryDelay: 1000,
  timeout: 0,
  stallTimeout: 0,
  previewTypes: ['image', 'audio', 'video'],
  storedFiles: [],
} satisfies UploaderOptions

const FUNCTIONS = ['getUploadParams', 'adapter', 'transform', 'validate'] as const

/** The options that an uploader holds, as opposed to those of a view of it. */
export const UPLOADER_OPTIONS: readonly string[] = [...Object.keys(defaults), ...FUNCTIONS, 'persist', 'inspect']

export type Settings = EngineOptions & Required<Pick<UploaderOptions, keyof typeof defaults>>

export function check(isValid: unknown, name: string, fix: string): void {
  if (!isValid) throw new TypeError(`machine-dropzone: \`${name}\` ${fix}.`)
}

export function checkFiles(files: readonly unknown[], name: string): void {
  check(
    // By shape, since a file from another frame is no instance of this frame's File. Reading `size` would ask the
    // disk about every file in one task.
    Array.isArray(files) && files.every((file) => 'size' in Object(file) && 'slice' in Object(file)),
    name,
    'takes an array of File objects. For files that are already on the server, use `storedFiles`',
  )
}

/** Fills in the defaults, and throws an error that names the option and the fix if one is wrong. */
export function resolveOptions(options: EngineOptions): Settings {
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null)
  const settings: Settings = {
    ...defaults,
    ...(typeof options.adapter === 'function' &&
      isResumable(options.adapter) && { maxRetries: 5, stallTimeout: 30_000 }),
    ...Object.fromEntries(given),
  }
  for (const [name, fallback] of Object.entries(defaults)) {
    const value = settings[name as keyof Settings]
    const least = name === 'concurrency' ? 1 : 0
    if (typeof fallback === 'number') check(Number(value) >= least, name, `must be ${least} or more, not ${value}`)
  }
  for (const name of FUNCTIONS)
    check(!settings[name] || typeof settings[name] === 'function', name, 'must be a function')
  check(!(settings.adapter && settings.getUploadParams), 'adapter', 'replaces `getUploadParams`: pass only one of them')
  check(settings.minSizeBytes <= settings.maxSizeBytes, 'minSizeBytes', 'must not exceed `maxSizeBytes`')
  check(/^(allow|reject|replace)$/.test(settings.duplicates), 'duplicates', "must be 'allow', 'reject' or 'replace'")
  check(/^(reject|replace)$/.test(settings.overflow), 'overflow', "must be 'reject' or 'replace'")
  check(!settings.persist || typeof settings.persist === 'string', 'persist', 'must be a string: the storage key')
  check(
    settings.storedFiles.every?.((file) => file?.name && file.url),
    'storedFiles',
    'takes an array of { name, size, url }',
  )
  return settings
}
