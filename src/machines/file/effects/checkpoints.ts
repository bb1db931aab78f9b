import { redacted } from '../../../utils/redaction'
import type { Checkpoint, ResumableContext } from '../../../transports/adapter'
import type { Attempt, FileEvent } from '../types'
import type { FileScope } from './fileEffect'

/**
 * An attempt's `saveCheckpoint`. It works after the attempt has been stopped too, since the request that creates an
 * upload is left to finish. If the file does not take the new upload, nobody can continue it, so it is discarded.
 */
export function checkpointSaver(
  { input: { owner, discard }, send }: FileScope<{ discard: (checkpoint: Checkpoint, attempt?: Attempt) => void }>,
  attempt: Attempt,
  hasEnded: () => boolean,
): ResumableContext['saveCheckpoint'] {
  let latest = owner.getSnapshot().context.checkpoint

  function discardUnlessTaken(created: Checkpoint): void {
    let isTaken = false
    const subscription = owner.subscribe(({ context }) => {
      if (context.checkpoint === created) isTaken = true
    })
    // By then the file has dealt with all of its events.
    queueMicrotask(() => {
      subscription.unsubscribe()
      if (!isTaken) discard(created, attempt)
    })
  }

  return (checkpoint) => {
    // An upload that was known before is not this attempt's to end.
    if (checkpoint && !latest) discardUnlessTaken(checkpoint)
    latest = checkpoint
    const saved: FileEvent = { type: 'checkpoint_saved', attempt, checkpoint }
    if (!hasEnded()) send(saved)
    else if (owner.getSnapshot().status === 'active') owner.send(redacted(saved))
  }
}
