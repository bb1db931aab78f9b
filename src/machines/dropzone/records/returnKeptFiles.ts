import type { Inheritance } from '../../../persist/types'
import { isResumable } from '../../../transports/adapter'
import { notePath } from '../../../utils/relativePath'
import { publicJson } from '../../../inspection/redaction'
import { hasTransport } from '../../../options/settings'
import { tell } from '../../xstateInternals'
import { entryOf } from '../list'
import type { DropzoneActor, DropzoneContext } from '../types'

/**
 * With nothing to upload with, as while an app waits for a token, a file would go straight to `done`. And a file that
 * is arriving may be one of these, from `initialFiles` for example: it takes its row, and is not listed twice.
 */
function isTime({ options, intake }: DropzoneContext): boolean {
  return hasTransport(options) && intake.arriving === 0
}

/** Gives each listed upload its kept file, as if the person had picked it again. */
export function returnKeptFiles(
  dropzone: DropzoneActor,
  { unfinished, files }: Inheritance,
  signal: AbortSignal,
): void {
  function giveFiles(): void {
    for (const { id, relativePath, resumeAs: saved = 'uploading' } of unfinished) {
      const { list, options } = dropzone.getSnapshot().context
      const entry = entryOf(list, id)
      const file = files.get(id)
      if (!entry || !file) continue
      const resumeAs = saved === 'paused' && !isResumable(options.adapter) ? 'ready' : saved
      notePath(file, relativePath)
      tell(dropzone, entry.actorRef, { type: 'picked_again', file, resumeAs, ...publicJson })
    }
  }

  if (files.size === 0) return
  if (isTime(dropzone.getSnapshot().context)) return giveFiles()
  const watching = dropzone.subscribe(({ context }) => {
    if (!isTime(context)) return
    watching.unsubscribe()
    if (!signal.aborted) giveFiles()
  })
}
