import { messageOf, UploadError } from '../../../transports/UploadError'
import type { UploadParams } from '../../../transports/xhr/index'
import { IS_DEVELOPMENT } from '../../../utils/development'
import { isBrowserOffline } from '../../../utils/network'
import { freshFileWithMeta, mergeMeta } from '../../../files/fileWithMeta'
import { currentOptions } from '../context'
import { failed } from '../failure'
import { task, type FileEffect, type FileScope } from './fileEffect'

/** A checkpoint is kept only if the file that was picked again is the one that it was made for. */
async function verifyCheckpoint({ input, send }: FileScope): Promise<void> {
  const store = input.parent?.getSnapshot().context.store
  const isSameFile = await store?.matches(input.id, input.picked, input.file)
  send({ type: isSameFile ? 'checkpoint_verified' : 'checkpoint_outdated' })
}

function faultIn(params: UploadParams | undefined): string | undefined {
  if (!params?.url) return 'no `url`'
  const hasWrongCheck = IS_DEVELOPMENT && params.checkReply && typeof params.checkReply !== 'function'
  return hasWrongCheck ? 'a `checkReply` that is no function' : undefined
}

export const fetchParams: FileEffect = task({
  run(scope, signal) {
    const { input, owner } = scope
    const ask = () =>
      signal.aborted ? undefined : currentOptions(input).getUploadParams?.(freshFileWithMeta(owner), { signal })
    return input.isUnverified ? verifyCheckpoint(scope).then(ask) : ask()
  },
  onResult(params, { input, owner }) {
    mergeMeta(owner, params)
    const fault = currentOptions(input).adapter ? undefined : faultIn(params)
    if (!fault) return { type: 'params_ready', params }
    return failed(new UploadError('upload-params', `\`getUploadParams\` returned ${fault}`, { retryable: false }))
  },
  onThrow: (cause) =>
    failed(new UploadError('upload-params', messageOf(cause), { cause }), { isOffline: isBrowserOffline() }),
})
