import type { Inheritance, ResumeStore } from '../../../persist/types'
import { isResumable } from '../../../transports/adapter'
import { notePath } from '../../../utils/relativePath'
import type { FileContext } from '../../file/types'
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
    for (const { id, relativePath, failure, resumeAs: saved = 'uploading' } of unfinished) {
      const { options } = dropzone.getSnapshot().context
      const file = files.get(id)
      if (!file) continue
      const resumeAs = saved === 'paused' && !isResumable(options.adapter) ? 'ready' : saved
      notePath(file, relativePath)
      send({ type: 'file_returned', id, file, resumeAs, failure })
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

/** For a file that the page can no longer read, and whose attempt could not simply go on from the copy. */
export async function returnCopy(
  store: ResumeStore,
  { id, picked, relativePath, verdict, rules }: FileContext,
  send: (event: DropzoneEvent) => void,
): Promise<void> {
  const file = await store.openCopy(id, picked)
  if (!file) return
  notePath(file, relativePath)
  send({ type: 'file_returned', id, file, resumeAs: verdict && !rules.isResumable ? 'failed' : 'uploading' })
}
