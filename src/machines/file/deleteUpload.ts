import { isResumable, type Checkpoint } from '../../transports/adapter'
import { currentOptions } from './context'
import type { Attempt, FileContext } from './types'

/** Deletes an unfinished upload from the server. It is no invoked actor, because it outlives a removed file. */
export function deleteUpload(context: FileContext, checkpoint: Checkpoint | undefined, attempt?: Attempt): void {
  if (!checkpoint) return
  const adapter = attempt?.adapter ?? currentOptions(context).adapter
  const noteDeleted = context.parent?.getSnapshot().context.store?.abandon(checkpoint)
  // After the attempt, because a part that is still on its way would outlive the deletion.
  Promise.resolve()
    .then(attempt?.settled)
    .then(() => (isResumable(adapter) ? adapter.discard(checkpoint) : undefined))
    .then(noteDeleted)
    // Nobody is left to tell, and the server expires what it keeps.
    .catch(() => {})
}
