import type { UploadFile } from 'machine-dropzone'
import { wasRefused } from '../wasRefused'

/** Whether another try can help. A file that has changed on disk must be added again instead. */
export function canRetry({ status, phase, error }: UploadFile): boolean {
  return (status === 'error' || status === 'cancelled') && phase !== 'needs_file' && !wasRefused(error)
}
