import type { Accept } from './accept'
import { formatLimit } from './intl'

/** Why a file was refused. A validator may use codes of its own. */
export type FileErrorCode =
  | 'file-invalid-type'
  | 'file-too-large'
  | 'file-too-small'
  | 'too-many-files'
  | 'validation-error'
  | (string & {})

export interface FileError {
  code: FileErrorCode
  /** Words for the user, without the name of the file. */
  message: string
  /** For an error about a limit: the limit, in bytes, files or pixels. */
  limit?: number
  /** What was found, in the same unit. */
  actual?: number
}

export interface FileRejection {
  file: File
  errors: FileError[]
}

export type ValidatorResult = FileError | FileError[] | null | undefined

/** Returns the reasons to refuse a file, or nothing. `signal` aborts when the answer is no longer needed. */
export type FileValidator = (file: File, context: { signal: AbortSignal }) => ValidatorResult | Promise<ValidatorResult>

/** A validator that also fits the component's `validate`, which passes a `fileWithMeta`. */
export type SharedValidator = (
  subject: File | { file: File },
  context: { signal: AbortSignal },
) => ReturnType<FileValidator>

/** Both limits are inclusive. */
export function sizeError(size: number, min?: number, max?: number): FileError | undefined {
  if (max != null && size > max) {
    return { code: 'file-too-large', message: `Larger than ${formatLimit(max)}`, limit: max, actual: size }
  }
  if (min != null && size < min) {
    const message = size === 0 ? 'The file is empty' : `Smaller than ${formatLimit(min)}`
    return { code: 'file-too-small', message, limit: min, actual: size }
  }
  return undefined
}

export function totalSizeError(limit: number, actual: number): FileError {
  return { code: 'total-too-large', message: `Over the total limit of ${formatLimit(limit)}`, limit, actual }
}

export function typeError(accept?: Accept): FileError {
  const allowed = String(accept ?? '').replace(/\s*,\s*/g, ', ')
  return { code: 'file-invalid-type', message: allowed ? `Not an accepted type (${allowed})` : 'Not an accepted type' }
}

/** `actual` is how many files there would be, had all of the pick or drop been taken. */
export function tooManyError(limit: number, actual: number): FileError {
  const message = `At most ${limit} ${limit === 1 ? 'file' : 'files'} allowed`
  return { code: 'too-many-files', message, limit, actual }
}
