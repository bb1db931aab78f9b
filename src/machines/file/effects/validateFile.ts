import { messageOf } from '../../../transports/UploadError'
import { freshFileWithMeta } from '../../../files/fileWithMeta'
import type { FileMetaError } from '../../../files/types'
import type { Services } from '../types'
import { blameApp } from './blameApp'
import { inputOf, task, type FileEffect, type InputOf } from './fileEffect'

type Input = Pick<Services, 'validate'>

export const validateInput: InputOf<Input> = inputOf(({ services }) => ({ validate: services().validate }))

/** `true`, or an object with no message, says nothing that a person could read. */
const isReadable = (text: string): boolean => text !== 'true' && !text.startsWith('[object ')

function errorFor(reasons: unknown[]): FileMetaError {
  const message = reasons.map(messageOf).filter(isReadable).join('; ') || 'Not valid'
  const { limit, actual }: Partial<FileMetaError> = Object(reasons[0])
  return { code: 'validation-error', message, ...(limit !== undefined && { limit, actual }) }
}

export const validateFile: FileEffect<Input> = task<Input, unknown>({
  run: ({ input: { validate, owner } }, signal) => validate?.(freshFileWithMeta(owner), { signal }),
  onResult(result) {
    const reasons = [result].flat().filter(Boolean)
    if (reasons.length === 0) return { type: 'validated', passed: true }
    return { type: 'validated', passed: false, validationError: result, error: errorFor(reasons) }
  },
  onThrow: (thrown) => ({ type: 'validated', passed: false, ...blameApp('validation-error', thrown) }),
})
