import { beside } from '../beside'
import type { Dropzone } from '../dropzone/Dropzone'
import type { DropzoneEvent } from '../dropzone/setup'
import { openResumeStore } from './index'

/** Opens the store, and gives each unfinished upload a row that asks for its file. */
export async function restore(
  zone: Dropzone,
  key: string,
  send: (event: DropzoneEvent) => void,
  isStopped: () => boolean,
): Promise<void> {
  const store = await openResumeStore(key)
  if (isStopped()) return store.close()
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
