import { currentOptions } from '../context'
import { blameApp } from './blameApp'
import { task, type FileEffect } from './fileEffect'

export const transformFile: FileEffect = task({
  run: ({ input }, signal) => currentOptions(input).transform?.(input.edited ?? input.picked, { signal }),
  onResult(result, { input }) {
    if (typeof result?.size !== 'number') throw new TypeError('`transform` must return a File.')
    // A Blob has no name.
    const file = result.name ? result : new File([result], input.name, { type: result.type })
    return { type: 'transformed', file }
  },
  onThrow: (thrown) => ({ type: 'transform_failed', ...blameApp('transform-error', thrown) }),
})
