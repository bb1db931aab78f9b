import type { FileError } from '../../../utils/rules'
import type { Services } from '../types'
import { blameApp } from './blameApp'
import { inputOf, task, type FileEffect, type InputOf } from './fileEffect'

type Input = Pick<Services, 'transform'> & { source: File }

export const transformInput: InputOf<Input> = inputOf(({ services, edited, picked }) => ({
  transform: services().transform,
  source: edited ?? picked,
}))

export const transformFile: FileEffect<Input> = task<Input, File | undefined>({
  run: ({ input: { transform, source } }, signal) => transform?.(source, { signal }),
  onResult(result, { input }) {
    if (typeof result?.size !== 'number') throw new TypeError('`transform` must return a File.')
    // A Blob has no name.
    const file = result.name ? result : new File([result], input.name, { type: result.type })
    return { type: 'transformed', file }
  },
  onThrow(thrown) {
    const { code, message, limit, actual } = Object(thrown) as FileError
    if (code !== 'too-many-pixels') return { type: 'transform_failed', ...blameApp('transform-error', thrown) }
    // `compressImage` has refused the picture, which is no fault in the app.
    return { type: 'transform_failed', validationError: thrown, error: { code, message, limit, actual } }
  },
})
