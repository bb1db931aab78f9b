import type { UploadError, UploadErrorCode } from '../../transports/UploadError'
import { beside } from '../beside'

/** `byUser` marks a press of a button, which `canCancel`, `canRestart` and `canRemove` may refuse. */
export type FileCommand = { type: 'cancel' | 'restart' | 'remove' | 'pause' | 'resume'; byUser?: boolean }

export interface FailedEvent {
  type: 'failed'
  code: UploadErrorCode
  status?: number
  retryable: boolean
  retryAfter?: number
  /** The message and body may hold a signed URL. */
  [beside]: UploadError
}

export type FileEvent =
  | FileCommand
  | FailedEvent
  // From the dropzone
  | { type: 'prepare' | 'start_when_ready' | 'hold_when_ready' | 'slot_granted' | 'abandon' }
  | { type: 'picked_again'; size: number; [beside]: File }
  // From effects
  | { type: 'transformed'; name: string; size: number }
  | { type: 'validated'; passed: boolean }
  | { type: 'progress'; percent: number }
  | { type: 'transform_failed' | 'probed' | 'params_ready' | 'accepted' | 'finished' | 'retry_due' | 'online' }

export function failed(error: UploadError): FailedEvent {
  const { code, status, retryable, retryAfter } = error
  return { type: 'failed', code, status, retryable, retryAfter, [beside]: error }
}
