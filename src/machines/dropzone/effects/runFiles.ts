import { SortedMap } from '../../../utils/SortedMap'
import { stopChild, suspendChild, tell } from '../../xstateInternals'
import { allFiles } from '../list'
import type { DropzoneActor, Errand } from '../types'
import { dropzoneEffect, type DropzoneEffect } from './dropzoneEffect'

/** `useActor` stops a dropzone whenever React cleans up its effects, as StrictMode does, and then starts it again. */
const waysBack = new WeakMap<DropzoneActor, (() => void)[]>()

/** A snapshot that was persisted holds neither the files nor the options' functions. */
function checkNotRestored(dropzone: DropzoneActor): void {
  const { list } = dropzone.getSnapshot().context
  if (list?.rows instanceof SortedMap) return
  throw new Error(
    'machine-dropzone: a dropzone cannot be restored from a persisted snapshot. Start a new one, with `persist` to continue its uploads.',
  )
}

/**
 * Starts the file actors, passes events on to them in the dropzone's name, and stops them with it. One `sendTo` for
 * each file will not do: XState takes quadratic time to work through a long list of them.
 */
export const runFiles: DropzoneEffect<Errand> = dropzoneEffect(({ owner: dropzone, send, receive }) => {
  checkNotRestored(dropzone)
  for (const startAgain of waysBack.get(dropzone) ?? []) startAgain()
  waysBack.delete(dropzone)
  send({ type: 'started' })

  receive((errand) => {
    for (const file of errand.files) {
      if (errand.type === 'start') file.start()
      else if (!errand.tag || file.getSnapshot().hasTag(errand.tag)) tell(dropzone, file, errand.event)
    }
  })

  return () => {
    const { context, status } = dropzone.getSnapshot()
    const files = allFiles(context.list)
    if (status === 'stopped') waysBack.set(dropzone, files.map(suspendChild))
    else files.forEach(stopChild)
  }
})
