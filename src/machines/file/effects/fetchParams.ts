import { freshFileWithMeta, mergeMeta } from '../../../files/fileWithMeta'
import { messageOf, UploadError } from '../../../transports/UploadError'
import type { UploadParams } from '../../../transports/xhr/index'
import { isBrowserOffline } from '../../../utils/network'
import { failed } from '../failure'
import type { Services } from '../types'
import { inputOf, task, type FileEffect, type InputOf } from './fileEffect'

export interface Input extends Pick<Services, 'getUploadParams'> {
  hasAdapter: boolean
  /** Set if the file was picked again. Its checkpoint is kept only if it is the file that it was made for. */
  isSameFile?: () => Promise<boolean | undefined>
  /** The slots that were free when the file got its own. The number holds only if the attempt begins at once. */
  spare?: number
}

export const paramsInput: InputOf<Input> = inputOf(({ services, isUnverified, id, picked, file }, event) => {
  const { getUploadParams, adapter, store } = services()
  const input = { getUploadParams, hasAdapter: Boolean(adapter) }
  if (isUnverified) return { ...input, isSameFile: async () => store?.matches(id, picked, file) }
  return { ...input, spare: event.type === 'slot_granted' ? event.spare : 0 }
})

function faultIn(params: UploadParams | undefined): string | undefined {
  if (!params?.url) return 'no `url`'
  return params.checkReply && typeof params.checkReply !== 'function' ? 'a `checkReply` that is no function' : undefined
}

export const fetchParams: FileEffect<Input> = task<Input, UploadParams | undefined>({
  run({ input: { owner, getUploadParams, isSameFile }, send }, signal) {
    const ask = () => (signal.aborted ? undefined : getUploadParams?.(freshFileWithMeta(owner), { signal }))
    if (!isSameFile) return ask()
    return isSameFile().then((isSame) => {
      send({ type: isSame ? 'checkpoint_verified' : 'checkpoint_outdated' })
      return ask()
    })
  },
  onResult(params, { input: { owner, hasAdapter, spare } }) {
    mergeMeta(owner, params)
    const fault = hasAdapter ? undefined : faultIn(params)
    if (!fault) return { type: 'params_ready', params, spare }
    return failed(new UploadError('upload-params', `\`getUploadParams\` returned ${fault}`, { retryable: false }))
  },
  onThrow: (cause) =>
    failed(new UploadError('upload-params', messageOf(cause), { cause }), { isOffline: isBrowserOffline() }),
})
