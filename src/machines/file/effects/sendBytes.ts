import {
  isForHandler,
  isResumable,
  type AnyAdapter,
  type Checkpoint,
  type InternalContext,
} from '../../../transports/adapter'
import { networkError, refusalIn } from '../../../transports/reply'
import type { UploadError } from '../../../transports/UploadError'
import { xhrAdapter, type UploadParams } from '../../../transports/xhr/index'
import { LOWEST_AUTO_LIMIT } from '../../../options/settings'
import { isBrowserOffline, onNetwork } from '../../../utils/network'
import { onResume } from '../../../utils/freezing'
import { notePath, relativePathOf, renamePath } from '../../../utils/relativePath'
import { fileWithMetaOf } from '../../../files/fileWithMeta'
import { interceptors } from '../../../inspection/interceptors'
import { deleteUpload } from '../deleteUpload'
import { diagnose, failed, findChange } from '../failure'
import type { Attempt, FileContext, Services } from '../types'
import { checkpointSaver } from './checkpoints'
import { connectionsOf } from './connections'
import { fileEffect, inputOf, type FileEffect, type FileScope, type InputOf } from './fileEffect'

export interface Input extends Pick<Services, 'adapter'>, Pick<FileContext, 'relativePath'> {
  params: UploadParams | undefined
  isFollowed: boolean
  /** How many more connections it may use without asking: as it begins, and later. */
  spare: { atFirst: number; later: number }
  discard: (checkpoint: Checkpoint, attempt?: Attempt) => void
  checkpointStored: () => Promise<void>
  openCopy: () => Promise<File | undefined> | undefined
}

export const attemptInput: InputOf<Input> = inputOf(({ id, picked, services, parent, relativePath }, event) => {
  const { adapter, concurrency } = services()
  const { params, spare = 0, isFollowed = false } = event.type === 'params_ready' ? event : {}
  // A file with no dropzone has every slot to itself.
  const later = parent ? 0 : (concurrency === 'auto' ? LOWEST_AUTO_LIMIT : concurrency) - 1
  return {
    adapter,
    relativePath,
    params,
    isFollowed,
    spare: { atFirst: Math.max(spare, later), later },
    discard: (checkpoint, attempt) => deleteUpload(services(), checkpoint, attempt),
    // After a microtask, the file and its dropzone have dealt with the checkpoint's event.
    checkpointStored: () => Promise.resolve().then(() => services().store?.stored(id)),
    openCopy: () => services().store?.openCopy(id, picked),
  }
})

/** The transport behind `getUploadParams`. */
function requestFor({ input }: FileScope<Input>, onAccepted: () => void): AnyAdapter {
  const fileWithMeta = fileWithMetaOf(input.owner)
  return xhrAdapter(input.params ?? { url: '' }, {
    // Only a file from a folder needs its `meta`, which costs nothing until it is first read.
    fileName: input.relativePath && renamePath(input.relativePath, fileWithMeta.meta.name),
    // Unlike an assignment, this does not throw if the app has frozen the object.
    onOpen: (xhr) => Reflect.set(fileWithMeta, 'xhr', xhr),
    onAccepted,
  })
}

/** One attempt at the server. Leaving its state aborts it, unless the server has taken the file. */
export const sendBytes: FileEffect<Input> = fileEffect((scope) => {
  const { input, send } = scope
  const { adapter, owner } = input
  // Not the input's: when @xstate/react stops an attempt and starts it again, the input is that of the first start.
  const { checkpoint, data } = owner.getSnapshot().context
  const controller = new AbortController()
  const { signal } = controller
  const startedAt = Date.now()
  const beganOffline = isBrowserOffline()
  const network = () => ({ isOffline: isBrowserOffline(), beganOffline, wasFrozen })
  let wasFrozen = false
  let isAccepted = false
  let hasReported = false
  let hasEnded = false
  let spare = input.spare.atFirst

  const fail = (error: UploadError, copy?: File): void => send(failed(error, network(), copy))
  const tellNetwork = (): void => send({ type: 'network_changed', network: network() })
  const stopWatching = [
    onNetwork('online', tellNetwork),
    // A dead connection can take minutes to fail. Where little is lost by stopping, the browser's word will do.
    onNetwork('offline', isResumable(adapter) ? () => fail(networkError()) : tellNetwork),
    onResume(() => {
      wasFrozen = true
      tellNetwork()
      send({ type: 'page_resumed' })
    }),
  ]
  if (beganOffline) tellNetwork()
  // A transformed file is a new one, and an adapter may ask for its path.
  if (!relativePathOf(input.file)) notePath(input.file, renamePath(input.relativePath, input.name))

  /** An attempt begins where the server is, so its first report is confirmed unless it says otherwise. */
  function onProgress(percent: number, confirmed = hasReported ? undefined : percent): void {
    hasReported = true
    send({ type: 'progress', percent, confirmed })
  }

  function onHeaders(): void {
    isAccepted = true
    send({ type: 'accepted', reply: { response, abort: () => controller.abort(), elapsed: Date.now() - startedAt } })
  }

  const attempt: Attempt = { adapter: adapter ?? requestFor(scope, onHeaders), settled: () => response.catch(() => {}) }
  if (adapter) send({ type: 'attempt_began', attempt })

  async function giveUp(error: UploadError): Promise<void> {
    if (signal.aborted || isAccepted) return
    if (error.code !== 'file-unreadable') return fail(error)
    controller.abort()
    fail(error, await input.openCopy())
  }

  // For a deleted file, WebKit sends an empty one, and Firefox's request never ends. `endpoint` reads the file itself.
  if (!isForHandler(adapter)) void findChange(input.file).then((change) => change && giveUp(change))

  const context: InternalContext = {
    signal,
    data,
    checkpoint,
    onProgress,
    saveCheckpoint: checkpointSaver(scope, attempt, () => hasEnded),
    checkpointStored: input.checkpointStored,
    ...connectionsOf(scope, () => (hasEnded ? 0 : spare)),
    abandon: input.discard,
  }
  const chosenAdapter = interceptors.get(owner)?.(attempt.adapter) ?? attempt.adapter
  const run = async (): Promise<unknown> => chosenAdapter(input.file, context)
  const response: Promise<unknown> = run()
  spare = input.spare.later
  response.then(
    (value) => {
      if (signal.aborted) return
      const refusal = adapter && refusalIn(value)
      if (refusal) return fail(refusal)
      isAccepted = true
      send({ type: 'accepted', response: value })
    },
    async (thrown) => {
      if (!signal.aborted && !isAccepted) await giveUp(await diagnose(thrown, input.file))
    },
  )

  return () => {
    hasEnded = true
    for (const stop of stopWatching) stop()
    // Also after a failure, to stop any other requests that the adapter had begun.
    if (!isAccepted) controller.abort()
  }
})
