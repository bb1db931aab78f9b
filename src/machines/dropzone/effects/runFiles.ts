import { IS_DEVELOPMENT } from '../../../utils/development'
import { SortedMap } from '../../../utils/SortedMap'
import type { FileActor } from '../../file/types'
import { updateMeta } from '../../../files/fileWithMeta'
import { rewriteMail, stopChild, suspendChild, tell } from '../../xstateInternals'
import { bundleReports, GROUP_SIZE, isLong } from '../groups'
import { allFiles } from '../list'
import type { DropzoneActor, Errand } from '../types'
import { dropzoneEffect, type DropzoneEffect } from './dropzoneEffect'

type PassOn = Extract<Errand, { type: 'pass_on' }>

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

function passOn(dropzone: DropzoneActor, files: readonly FileActor[], { event, tag }: PassOn): void {
  for (const file of files) if (!tag || file.getSnapshot().hasTag(tag)) tell(dropzone, file, event)
}

/** The files' answers wait for the dropzone in order, and it gets those of each group as one event. */
function passOnInGroups(dropzone: DropzoneActor, errand: PassOn): void {
  for (let first = 0; first < errand.files.length; first += GROUP_SIZE) {
    const group = errand.files.slice(first, first + GROUP_SIZE)
    rewriteMail(dropzone, () => passOn(dropzone, group, errand), bundleReports)
  }
}

/**
 * Starts the file actors, passes events on to them in the dropzone's name, and stops them with it. One `sendTo` for
 * each file will not do: XState takes quadratic time to work through a long list of them.
 */
export const runFiles: DropzoneEffect<Errand> = dropzoneEffect(({ owner: dropzone, send, receive }) => {
  if (IS_DEVELOPMENT) checkNotRestored(dropzone)
  for (const startAgain of waysBack.get(dropzone) ?? []) startAgain()
  waysBack.delete(dropzone)
  send({ type: 'started' })

  // Not an action, which would run before the statuses that were emitted ahead of it have been heard.
  const showing = dropzone.on('news', ({ actorRef, context, state }) => updateMeta(actorRef, context, state))

  receive((errand) => {
    if (errand.type === 'start') {
      for (const file of errand.files) file.start()
    } else if (errand.files.length >= GROUP_SIZE && isLong(dropzone.getSnapshot().context.list)) {
      passOnInGroups(dropzone, errand)
    } else {
      passOn(dropzone, errand.files, errand)
    }
  })

  return () => {
    showing.unsubscribe()
    const { context, status } = dropzone.getSnapshot()
    const files = allFiles(context.list)
    if (status === 'stopped') waysBack.set(dropzone, files.map(suspendChild))
    else files.forEach(stopChild)
  }
})
