import { isResumable } from '../../transports/adapter'
import { toUploadError } from '../../transports/UploadError'
import { beside } from '../beside'
import type { Dropzone } from '../dropzone/Dropzone'
import type { DropzoneEvent } from '../dropzone/setup'
import type { ResumeStore } from '../resumeSeam'
import { openResumeStore } from './index'

/** One at a time, so that the page's uploads keep their connections. */
async function deleteAbandoned(zone: Dropzone, store: ResumeStore, isStopped: () => boolean): Promise<void> {
  for (const { checkpoint, forget } of store.abandoned) {
    const { adapter } = zone.settings
    if (isStopped() || !isResumable(adapter)) return
    try {
      await adapter.discard(checkpoint)
      forget()
    } catch (thrown) {
      if (!toUploadError(thrown).retryable) forget()
    }
  }
}

/** Opens the store, and gives each unfinished upload a row that asks for its file. */
export async function restore(
  zone: Dropzone,
  key: string,
  send: (event: DropzoneEvent) => void,
  isStopped: () => boolean,
): Promise<void> {
  const store = await openResumeStore(key)
  if (isStopped()) return store.close()
  void deleteAbandoned(zone, store, isStopped)
  zone.inTurn(() => {
    zone.store = store
    for (const { id, name, type, size, lastModified, relativePath, percent, checkpoint } of store.unfinished) {
      const job = zone.createJob(new File([], name, { type, lastModified }), id)
      job.arrival = 'unfinished'
      job.transfer.checkpoint = checkpoint
      Object.assign(job.meta, { size, percent }, relativePath && { relativePath })
      job.setError({ code: 'file-needed', message: 'Add this file again to continue' })
      send({ type: 'file_known', name, [beside]: job })
    }
  })
}
