import { Queue } from '../../utils/Queue'
import type { FileError, FileRejection } from '../../utils/rules'
import type { FileContext } from '../file/types'
import type { DropzoneContext } from './types'

function isFileError(value: unknown): value is FileError {
  const { code, message }: Partial<FileError> = Object(value)
  return Boolean(code) && message !== undefined
}

/** A validator's own errors are passed on as it gave them, if each has a code and a message. */
function toRejection({
  picked,
  error = { code: 'validation-error', message: 'Not valid' },
  validationError,
}: FileContext) {
  const { cause: _, ...summary } = error
  const returned: unknown[] = validationError && !('cause' in error) ? [validationError].flat() : []
  return { file: picked, errors: returned.length > 0 && returned.every(isFileError) ? returned : [summary] }
}

export function withRejection(context: DropzoneContext, file: FileContext): DropzoneContext {
  return { ...context, rejections: context.rejections.with([toRejection(file)]), revision: context.revision + 1 }
}

/** Forgets the rejections so far. */
export function withRejections(context: DropzoneContext, rejections: readonly FileRejection[] = []): DropzoneContext {
  if (context.rejections.size + rejections.length === 0) return context
  return { ...context, rejections: new Queue<FileRejection>().with(rejections), revision: context.revision + 1 }
}
