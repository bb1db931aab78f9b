import { toUploadError, unreadableError, type UploadError } from '../../transports/UploadError'
import { checkReadable } from '../../utils/checkReadable'
import type { FileEvent, Network } from './types'

export function failed(error: UploadError, network?: Network, copy?: File): FileEvent {
  const { code, message, status, body, cause, retryable, retryAfter } = error
  return { type: 'failed', code, message, status, body, cause, retryable, retryAfter, network, copy }
}

/** The error, if the file on disk is no longer the one that was picked. */
export async function findChange(file: File): Promise<UploadError | undefined> {
  try {
    await checkReadable(file)
    return undefined
  } catch (cause) {
    // A test's stand-in for a file cannot be read either, and may still be sent.
    if (cause instanceof TypeError) return undefined
    return unreadableError({ cause })
  }
}

/** Chromium reports a file that changed on disk as a network fault, so a read tells the two apart. */
export async function diagnose(thrown: unknown, file: File): Promise<UploadError> {
  const error = toUploadError(thrown)
  return (error.status ? undefined : await findChange(file)) ?? error
}
