import { NO_LIMIT, type Settings } from '../../options/settings'
import { acceptAttribute } from '../../utils/accept'
import type { Limits } from '../words/types'

/** The defaults, and `Infinity`, are no limit. */
const ifSet = (limit: number): number | undefined => (limit < NO_LIMIT && limit) || undefined

export function limitsOf(settings: Settings): Limits {
  return {
    accept: acceptAttribute(settings.accept),
    minSizeBytes: ifSet(settings.minSizeBytes),
    maxSizeBytes: ifSet(settings.maxSizeBytes),
    maxTotalBytes: ifSet(settings.maxTotalBytes),
    maxFiles: ifSet(settings.maxFiles),
  }
}
