import type { Checkpoint, ResumableContext } from '../../../transports/adapter'
import { publicJson } from '../../../inspection/redaction'
import { tell } from '../../xstateInternals'
import { deleteUpload } from '../deleteUpload'
import type { Attempt } from '../types'
import type { FileScope } from './fileEffect'

/**
 * An attempt's `saveCheckpoint`. It works after the attempt has been stopped too, since the request that creates an
 * upload is left to finish. If the file does not take the new upload, nobody can continue it, so it is deleted.
 */
export function checkpointSaver({ input, owner }: FileScope, attempt: Attempt): ResumableContext['saveCheckpoint'] {
  let latest = owner.getSnapshot().context.checkpoint

  function deleteUnlessTaken(created: Checkpoint): void {
    let isTaken = false
    const subscription = owner.subscribe(({ context }) => {
      if (context.checkpoint === created) isTaken = true
    })
    // By then the file has dealt with all of its mail.
    queueMicrotask(() => {
      subscription.unsubscribe()
      if (!isTaken) deleteUpload(input, created, attempt)
    })
  }

  return (checkpoint) => {
    // An upload that was known before is not this attempt's to end.
    if (checkpoint && !latest) deleteUnlessTaken(checkpoint)
    latest = checkpoint
    tell(owner, owner, { type: 'checkpoint_saved', attempt, checkpoint, ...publicJson })
  }
}
