import type { Inheritance } from '../../../persist/types'
import { isResumable } from '../../../transports/adapter'
import { notePath } from '../../../utils/relativePath'
import { hasTransport } from '../../../options/settings'
import type { DropzoneActor, DropzoneContext, DropzoneEvent } from '../types'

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
  send: (event: DropzoneEvent) => void,
): void {
  function giveFiles(): void {
    for (const { id, relativePath, resumeAs: saved = 'uploading' } of unfinished) {
      const { options } = dropzone.getSnapshot().context
      const file = files.get(id)
      if (!file) continue
      const resumeAs = saved === 'paused' && !isResumable(options.adapter) ? 'ready' : saved
      notePath(file, relativePath)
      send({ type: 'file_returned', id, file, resumeAs })
    }
  }

  if (files.size === 0) return
  if (isTime(dropzone.getSnapshot().context)) return giveFiles()
  const watching = dropzone.subscribe(({ context }) => {
    if (!isTime(context)) return
    watching.unsubscribe()
    giveFiles()
  })
}
