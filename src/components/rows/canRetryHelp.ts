import { refusesFile } from '../../transports/UploadError'
import { detailsOf, isTagged } from '../../uploader/selectors'
import type { FileWithMeta } from '../../files/types'

/** The file failed or was cancelled, and sending it again may end otherwise. */
export function canRetryHelp(file: FileWithMeta): boolean {
  if (!isTagged(file, 'stopped') || isTagged(file, 'needsFile')) return false
  return !refusesFile(detailsOf(file).error?.status)
}
