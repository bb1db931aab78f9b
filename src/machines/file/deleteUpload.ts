import { isResumable, type Checkpoint } from '../../transports/adapter'
import type { Attempt, Services } from './types'

/** Deletes an unfinished upload from the server. It is no invoked actor, because it outlives a removed file. */
export function deleteUpload(services: Services, checkpoint: Checkpoint, attempt?: Attempt): void {
  const adapter = attempt?.adapter ?? services.adapter
  const noteDeleted = services.store?.abandon(checkpoint)
  // After the attempt, because a part that is still on its way would outlive the deletion.
  Promise.resolve()
    .then(attempt?.settled)
    .then(() => (isResumable(adapter) ? adapter.discard(checkpoint) : undefined))
    .then(noteDeleted)
    // Nobody is left to tell, and the server expires what it keeps.
    .catch(() => {})
}
