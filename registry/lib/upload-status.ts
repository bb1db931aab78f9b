import { describeFailure, type FilePhase, type UploadFile, type UploadFileStatus } from 'machine-dropzone'

const STATUS_WORDS: Record<UploadFileStatus, string> = {
  pending: 'Waiting',
  uploading: 'Uploading',
  success: 'Uploaded',
  error: 'Failed',
  cancelled: 'Cancelled',
}

const PHASE_WORDS: Partial<Record<FilePhase, string>> = {
  editing: 'Editing',
  transforming: 'Preparing',
  validating: 'Checking',
  queued: 'Waiting',
  paused: 'Paused',
  offline: 'Waiting for the network',
  retry_wait: 'Trying again soon',
  processing: 'Processing',
}

/** Too large, of the wrong type, or invalid. The same bytes would get the same reply. */
const REFUSALS = [413, 415, 422]

export function describeStatus(item: UploadFile): string {
  const { status, phase, mayBeStored } = item
  if (status === 'error') return `${STATUS_WORDS.error}: ${describeFailure(item)}`
  if (status === 'cancelled' && mayBeStored) return 'Cancelled, but it may have been stored'
  return (phase && PHASE_WORDS[phase]) ?? STATUS_WORDS[status]
}

/** It has passed its checks, and `autoUpload` is off. */
export function waitsForStart({ status, phase }: UploadFile): boolean {
  return status === 'pending' && !phase
}

export function hasStopped({ status }: UploadFile): boolean {
  return status === 'error' || status === 'cancelled'
}

export function canCancel({ status, phase }: UploadFile): boolean {
  return status === 'uploading' || phase === 'queued' || phase === 'fetching'
}

/** Whether another try can help. A file that has changed on disk must be added again instead. */
export function canRetry(item: UploadFile): boolean {
  return hasStopped(item) && item.phase !== 'needs_file' && !REFUSALS.includes(Object(item.error).status)
}
