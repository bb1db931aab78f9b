import { freshFileWithMeta, mergeMeta } from '../../../files/fileWithMeta'
import { messageOf, UploadError } from '../../../transports/UploadError'
import type { UploadParams } from '../../../transports/xhr/index'
import { isBrowserOffline } from '../../../utils/network'
import { failed } from '../failure'
import type { Services } from '../types'
import { inputOf, task, type FileEffect, type FileScope, type InputOf } from './fileEffect'

export interface Input extends Pick<Services, 'getUploadParams' | 'store'> {
  hasAdapter: boolean
  /** The slots that were free when the file got its own. The number holds only if the attempt begins at once. */
  spare?: number
  /** Other files were waiting for a slot behind this one. */
  isFollowed?: boolean
}

export const paramsInput: InputOf<Input> = inputOf(({ services }, event) => {
  const { getUploadParams, adapter, store } = services()
  const spare = event.type === 'slot_granted' && !store ? event.spare : 0
  const isFollowed = event.type === 'slot_granted' && event.isFollowed
  return { getUploadParams, hasAdapter: Boolean(adapter), store, spare, isFollowed }
})

/**
 * Sees that no other tab has the file, and that a checkpoint from before is kept only if it is for this very file. The
 * context is read afresh, since a closed tab's checkpoint may come meanwhile.
 */
async function consultStore({ input: { id, file, owner, store }, send }: FileScope<Input>, signal: AbortSignal) {
  const { picked } = owner.getSnapshot().context
  const obstacle = await store?.takeTurn(id, picked, file, signal)
  if (obstacle) {
    if (!signal.aborted) mergeMeta(owner, obstacle)
    return send(obstacle)
  }
  if (!owner.getSnapshot().context.isUnverified) return
  send({ type: (await store?.matches(id, picked, file)) ? 'checkpoint_verified' : 'checkpoint_outdated' })
}

function faultIn(params: UploadParams | undefined): string | undefined {
  if (!params?.url) return 'no `url`'
  return params.checkReply && typeof params.checkReply !== 'function' ? 'a `checkReply` that is no function' : undefined
}

export const fetchParams: FileEffect<Input> = task<Input, UploadParams | undefined>({
  run(scope, signal) {
    const { owner, getUploadParams, store } = scope.input
    const ask = () => (signal.aborted ? undefined : getUploadParams?.(freshFileWithMeta(owner), { signal }))
    return store || owner.getSnapshot().context.isUnverified ? consultStore(scope, signal).then(ask) : ask()
  },
  onResult(params, { input: { id, owner, store, hasAdapter, spare, isFollowed } }) {
    mergeMeta(owner, params)
    store?.noteMeta(id, params?.meta)
    const fault = hasAdapter ? undefined : faultIn(params)
    if (!fault) return { type: 'params_ready', params, spare, isFollowed }
    return failed(new UploadError('upload-params', `\`getUploadParams\` returned ${fault}`, { retryable: false }))
  },
  onThrow: (cause) =>
    failed(new UploadError('upload-params', messageOf(cause), { cause }), { isOffline: isBrowserOffline() }),
})
