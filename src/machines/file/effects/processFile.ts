import { freshFileWithMeta } from '../../../files/fileWithMeta'
import { messageOf, toUploadError, UploadError } from '../../../transports/UploadError'
import { failed } from '../failure'
import type { Services } from '../types'
import { inputOf, task, type FileEffect, type InputOf } from './fileEffect'

type Input = { run: Services['process'] }

export const processInput: InputOf<Input> = inputOf(({ services }) => ({ run: services().process }))

export const processFile: FileEffect<Input> = task<Input, unknown>({
  // A microtask later, `meta` has caught up with the file, and `onChangeStatus` has heard of it.
  async run({ input: { run, owner }, send }, signal) {
    await Promise.resolve()
    const onProgress = (percent: number): void => send({ type: 'process_progress', percent })
    return signal.aborted ? undefined : run?.(freshFileWithMeta(owner), { onProgress, signal })
  },
  onResult: (response) => ({ type: 'processed', response }),
  onThrow(cause) {
    const { status, body } = toUploadError(cause)
    return failed(new UploadError('process-failed', messageOf(cause), { status, body, cause }))
  },
})
