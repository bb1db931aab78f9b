import { formatNumber } from '../../utils/intl'
import { describeLimits, type LimitWords } from './limits'
import type { Limits } from './types'

export const LIMITS: LimitWords = {
  kinds: { image: 'images', video: 'videos', audio: 'audio', text: 'text' },
  types: (list) => `Only ${list}`,
  atLeast: (size) => `At least ${size}`,
  upTo: (size) => `Up to ${size}`,
  inTotal: (size) => `Up to ${size} in total`,
  files: (count) => `Up to ${formatNumber(count)} files`,
}

export const englishLimits = (limits: Limits): string => describeLimits(limits, LIMITS)
