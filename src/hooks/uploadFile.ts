import type { FileJob } from '../machines/file/FileJob'
import type { FileMetaError, FilePhase, FileStatus, StoredFile } from '../machines/types'
import { UploadError, type UploadErrorCode } from '../transports/UploadError'
import type { FileError, FileRejection } from '../utils/rules'

export type UploadFileStatus = 'pending' | 'uploading' | 'success' | 'error' | 'cancelled'

/** A file as `useUploader` shows it: a new object whenever something in it changes, and the same one otherwise. */
export interface UploadFile<TResponse = unknown> {
  id: string
  /** The result of `transform`, once there is one. */
  file: File
  status: UploadFileStatus
  /** From 0 to 100. */
  progress: number
  /** What the adapter threw, or an `UploadError`. */
  error: Error | null
  response: TResponse | null
  /** Attempts after the first, automatic or asked for. */
  retryCount: number
  /** The finer step within the status, such as `validating`, `queued` or `paused`. */
  phase?: FilePhase
  /** During `retry_wait`, when the next attempt is due, on the scale of `Date.now()`. */
  retryAt?: number
  /** The path within a picked or dropped folder. */
  relativePath?: string
  /** The entry of `storedFiles` that this file stands for. */
  stored?: StoredFile
}

/** Every other status is `pending`. */
const STATUSES: Partial<Record<FileStatus, UploadFileStatus>> = {
  uploading: 'uploading',
  headers_received: 'uploading',
  done: 'success',
  aborted: 'cancelled',
  error_upload_params: 'error',
  error_upload: 'error',
  exception_upload: 'error',
}

/** With the snapshot and status that it was made from, so that a file that has not moved costs one look-up. */
const lastShown = new WeakMap<FileJob, [shown: UploadFile, snapshot: object, status: FileStatus]>()
const errors = new WeakMap<FileMetaError, Error>()

function errorOf(failure: FileMetaError): Error {
  const { code, message, cause, status, body } = failure
  // The engine wraps an adapter's own error, and the app expects that very object back.
  if (cause instanceof Error && cause.message === message) return cause
  if (!errors.has(failure))
    errors.set(failure, new UploadError(code as UploadErrorCode, message, { cause, status, body }))
  return errors.get(failure)!
}

export function toUploadFile(job: FileJob): UploadFile {
  const { file, meta } = job.fileWithMeta
  const [last, lastSnapshot, lastStatus] = lastShown.get(job) ?? []
  const snapshot = job.getSnapshot()
  if (last && (meta.status === 'removed' || (snapshot === lastSnapshot && meta.status === lastStatus))) return last
  const status = STATUSES[meta.status] ?? 'pending'
  const next: UploadFile = {
    id: job.id,
    file,
    status,
    progress: meta.percent,
    error: status === 'error' && meta.error ? errorOf(meta.error) : null,
    response: status === 'success' ? (meta.response ?? null) : null,
    retryCount: job.retries,
    phase: meta.phase,
    retryAt: meta.phase === 'retry_wait' ? meta.retryAt : undefined,
    relativePath: meta.relativePath,
    stored: meta.stored,
  }
  const isSame = last && Object.entries(next).every(([name, value]) => last[name as keyof UploadFile] === value)
  const shown = isSame ? last : next
  lastShown.set(job, [shown, snapshot, meta.status])
  return shown
}

export function toRejection({ picked, meta: { error, validationError } }: FileJob): FileRejection {
  const { code, message } = error!
  const returned: Partial<FileError>[] = validationError && !('cause' in error!) ? [validationError].flat() : []
  const isReadable = returned.length > 0 && returned.every((reason) => reason?.code && reason.message !== undefined)
  return { file: picked, errors: isReadable ? (returned as FileError[]) : [{ code, message }] }
}
