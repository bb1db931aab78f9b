import type { ResumeStore } from '../../../persist/types'
import { report } from '../../../utils/callApp'
import { hasTag } from '../../file/tags'
import type { FileContext, FileReport } from '../../file/types'
import { dropzoneEffect, type DropzoneEffect } from './dropzoneEffect'

function save(store: ResumeStore, { id, picked, file, relativePath, percent, checkpoint }: FileContext): void {
  const { name, type, size, lastModified } = picked
  store.save({ id, name, type, size, lastModified, relativePath, percent, checkpoint }, file)
}

function follow(store: ResumeStore, { state, context }: FileReport): void {
  // A report without a state brings a checkpoint, or comes from a file that is on its way.
  if (!state || hasTag(state, 'inFlight')) {
    if (!context.isUnverified) save(store, context)
  } else if (hasTag(state, 'succeeded') || state === 'removed' || (state === 'aborted' && !context.isAbandoned)) {
    store.drop(context.id)
  }
}

/** Loads the code for `persist` if it is on, opens the records, and keeps them in step with the files' reports. */
export const keepResumeRecords: DropzoneEffect<FileReport> = dropzoneEffect(({ owner: dropzone, send, receive }) => {
  const options = () => dropzone.getSnapshot().context.options
  let store: ResumeStore | undefined
  let isStopped = false

  async function open(key: string): Promise<void> {
    const { openResumeStore, deleteAbandoned } = await import('../../../persist/index')
    store = await openResumeStore(key)
    if (isStopped) store.close()
    else void deleteAbandoned(store, () => (isStopped ? undefined : options().adapter))
  }

  const key = options().persist
  if (key) {
    void open(key)
      .catch(report)
      .then(() => send({ type: 'restored', store }))
  }
  receive((fileReport) => {
    if (store) follow(store, fileReport)
  })
  return () => {
    isStopped = true
    store?.close()
  }
})
