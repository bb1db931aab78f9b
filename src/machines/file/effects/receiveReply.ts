import { onResume } from '../../../utils/freezing'
import { diagnose, failed } from '../failure'
import type { PendingReply } from '../types'
import { fileEffect, inputOf, type FileEffect, type InputOf } from './fileEffect'

type Input = { reply: PendingReply | undefined }

export const replyInput: InputOf<Input> = inputOf((_, event) => ({ reply: 'reply' in event ? event.reply : undefined }))

/** Waits for the rest of the reply. An adapter has given all of it already. */
export const receiveReply: FileEffect<Input> = fileEffect(({ input: { reply, file, owner }, send }) => {
  Promise.resolve(reply?.response).then(
    (response) => send({ type: 'finished', response }),
    async (thrown) => send(failed(await diagnose(thrown, file))),
  )
  const stopWatching = onResume(() => send({ type: 'page_resumed' }))
  return () => {
    stopWatching()
    const snapshot = owner.getSnapshot()
    // Apps remove a file as soon as the server has taken it, and may still read its `xhr`.
    if (!['done', 'headers_received.processing', 'removed'].some((state) => snapshot.matches(state))) reply?.abort()
  }
})
