import type { Accept } from './accept'
import { formatSize } from './format'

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
  if (size > (max ?? Infinity)) return { code: 'file-too-large', message: `Larger than ${formatSize(max!)}` }
  if (size < (min ?? 0)) {
    return { code: 'file-too-small', message: size ? `Smaller than ${formatSize(min!)}` : 'The file is empty' }
  }
  return undefined
}

export function typeError(accept?: Accept): FileError {
  const allowed = String(accept ?? '').replace(/\s*,\s*/g, ', ')
  return { code: 'file-invalid-type', message: `Not an accepted type${allowed && ` (${allowed})`}` }
}

export function tooManyError(max: number): FileError {
  return { code: 'too-many-files', message: `At most ${max} ${max === 1 ? 'file' : 'files'} allowed` }
}
