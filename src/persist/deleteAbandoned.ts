import { isResumable, type AnyAdapter } from '../transports/adapter'
import { toUploadError } from '../transports/UploadError'
import type { ResumeStore } from './types'

/**
 * Deletes from the server what earlier pages gave up. One at a time, so that this page's uploads keep their
 * connections. It stops when `currentAdapter` gives none that can.
 */
export async function deleteAbandoned(store: ResumeStore, currentAdapter: () => AnyAdapter | undefined): Promise<void> {
  for (const { checkpoint, forget } of store.abandoned) {
    const adapter = currentAdapter()
    if (!isResumable(adapter)) return
    try {
      await adapter.discard(checkpoint)
      forget()
    } catch (thrown) {
      if (!toUploadError(thrown).retryable) forget()
    }
  }
}
