import { toUploadError, UploadError } from '../../transports/UploadError'
import type { FileEvent, Network } from './types'

export function failed(error: UploadError, network?: Network, copy?: File): FileEvent {
  const { code, message, status, body, cause, retryable, retryAfter } = error
  return { type: 'failed', code, message, status, body, cause, retryable, retryAfter, network, copy }
}

/** Browsers report a file that changed on disk as a network fault, so a read tells the two apart. */
export async function diagnose(thrown: unknown, file: File): Promise<UploadError> {
  const error = toUploadError(thrown)
  try {
    if (!error.status) await file.slice(0, 1).arrayBuffer?.()
    return error
  } catch (cause) {
    return new UploadError('file-unreadable', 'Changed, moved or deleted: add the file again', { cause })
  }
}
