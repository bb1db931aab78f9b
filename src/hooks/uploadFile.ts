import { shallowEqual } from '@xstate/react'
import { detailsOf, isRefusal } from '../uploader/selectors'
import type { FileMetaError, FileNotes, FilePhase, FileStatus, FileWithMeta, StoredFile } from '../files/types'
import { UploadError, type UploadErrorCode } from '../transports/UploadError'

export type UploadFileStatus = 'pending' | 'uploading' | 'success' | 'error' | 'cancelled'

/** A file as `useUploader` shows it: a new object whenever something in it changes, and the same one otherwise. */
export interface UploadFile<TResponse = unknown, TData = unknown> extends FileNotes {
  /** A unique id. */
  id: string
  /** The browser's file, or the result of `transform` once there is one. */
  file: File
  /** `pending`, `uploading`, `success`, `error` or `cancelled`. A stored file is a `success`. */
  status: UploadFileStatus
  /** From 0 to 100. */
  progress: number
  /** What the adapter threw, or an `UploadError`. */
  error: Error | null
  /** The server's reply, or what the adapter resolved with. */
  response: TResponse | null
  /** The number of attempts after the first, automatic or not. */
  retryCount: number
  /** The step within the status. */
  phase?: FilePhase
  /** The time of the next automatic retry, comparable with `Date.now()`. */
  retryAt?: number
  /** The path of a file from a folder. */
  relativePath?: string
  /** The file's entry in `storedFiles`, or its saved entry in `value`. */
  stored?: StoredFile
  /** Your own JSON for this file. Change it with `setFileData`. */
  data?: TData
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

interface Shown {
  file: UploadFile
  /** What it was made from, so that a file that has not moved costs one look-up. */
  snapshot: object
  status: FileStatus
}

const lastShown = new WeakMap<FileWithMeta, Shown>()
const sources = new WeakMap<UploadFile, FileWithMeta>()
const errors = new WeakMap<FileMetaError, Error>()

function errorOf(failure: FileMetaError): Error {
  const { code, message, cause, status, body } = failure
  // The machine wraps an adapter's own error, and the app expects that very object back.
  if (cause instanceof Error && cause.message === message) return cause
  const error = errors.get(failure) ?? new UploadError(code as UploadErrorCode, message, { cause, status, body })
  errors.set(failure, error)
  return error
}

export function toUploadFile(source: FileWithMeta): UploadFile {
  const { meta } = source
  const last = lastShown.get(source)
  const snapshot = source.actorRef!.getSnapshot()
  const hasNotMoved = snapshot === last?.snapshot && meta.status === last.status && meta.phase === last.file.phase
  if (last && (hasNotMoved || meta.status === 'removed')) return last.file

  const { id, retries, data } = detailsOf(source)
  const status = STATUSES[meta.status] ?? 'pending'
  const next: UploadFile = {
    id,
    file: source.file,
    status,
    progress: meta.percent,
    error: status === 'error' && meta.error ? errorOf(meta.error) : null,
    response: status === 'success' ? (meta.response ?? null) : null,
    retryCount: retries,
    phase: meta.phase,
    retryAt: meta.retryAt,
    relativePath: meta.relativePath,
    stored: meta.stored,
    mayBeStored: meta.mayBeStored,
    waitsForOtherTab: meta.waitsForOtherTab,
    copyStatus: meta.copyStatus,
    processPercent: meta.processPercent,
    data,
  }
  const file = last && shallowEqual(last.file, next) ? last.file : next
  lastShown.set(source, { file, snapshot, status: meta.status })
  if (file.error) sources.set(file, source)
  return file
}

/** The `fileWithMeta` behind a failed file. */
export const sourceOf = (file: UploadFile): FileWithMeta | undefined => sources.get(file)

/** A refused file is among the rejections, also where an app's own uploader keeps it as a row. */
export function toUploadFiles(rows: readonly FileWithMeta[]): UploadFile[] {
  return rows.filter(({ meta }) => !isRefusal(meta.status)).map(toUploadFile)
}
