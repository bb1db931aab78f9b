import { detailsOf, isTagged } from '../../uploader/selectors'
import type { FileWithMeta } from '../../files/types'

/**
 * Too large, of the wrong type, or not fit for its purpose: the same bytes would get the same reply. A 400 is not among
 * them, since servers also send it for an expired token or a request that was cut short.
 */
const VERDICTS_ON_THE_FILE = [413, 415, 422]

/** The file failed or was cancelled, and sending it again may end otherwise. */
export function canRetryHelp(file: FileWithMeta): boolean {
  if (!isTagged(file, 'stopped') || isTagged(file, 'needsFile')) return false
  return !VERDICTS_ON_THE_FILE.includes(detailsOf(file).error?.status ?? 0)
}
