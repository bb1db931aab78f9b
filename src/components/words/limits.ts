import { formatLimit } from '../../utils/intl'
import { formatList } from './formats'
import { KNOWN_TYPES } from '../../utils/knownTypes'
import { essenceOf, mimeTypeOf } from '../../utils/mimeType'
import type { Limits } from './types'

export interface LimitWords {
  /** For `image/*` and its kin, as they stand inside a sentence. */
  kinds: Record<'image' | 'video' | 'audio' | 'text', string>
  types: (list: string) => string
  atLeast: (size: string) => string
  upTo: (size: string) => string
  inTotal: (size: string) => string
  files: (count: number) => string
}

/** What people call a type: its kind, or its usual extension. Nothing if it has no short name. */
function nameOf(pattern: string, kinds: Record<string, string>): string | undefined {
  if (pattern.endsWith('*')) return kinds[pattern.slice(0, -2)]
  const type = mimeTypeOf({ type: pattern })
  const extension = KNOWN_TYPES[type]?.find((name) => !name.includes('/'))
  return (extension ?? /^(?:\*?\.|.*\/(?:x-)?(?=\w+$))(.+)/.exec(type)?.[1])?.toUpperCase()
}

/** Such as "images, PDF, or DOCX". Empty if `accept` cannot be put in words. */
export function describeTypes(accept = '', { kinds }: LimitWords, lang?: string): string {
  const patterns = accept.split(',').map(essenceOf).filter(Boolean)
  const names = patterns.map((pattern) => nameOf(pattern, kinds) ?? '')
  return names.includes('') ? '' : formatList([...new Set(names)], lang, { type: 'disjunction' })
}

export function describeLimits(limits: Limits, words: LimitWords, lang?: string): string {
  const { minSizeBytes = 0, maxSizeBytes, maxTotalBytes, maxFiles = 0 } = limits
  const types = describeTypes(limits.accept, words, lang)
  const parts = [
    types && words.types(types),
    // One byte only keeps empty files out, and one file goes without saying.
    minSizeBytes > 1 && words.atLeast(formatLimit(minSizeBytes, lang)),
    maxSizeBytes && words.upTo(formatLimit(maxSizeBytes, lang)),
    maxTotalBytes && words.inTotal(formatLimit(maxTotalBytes, lang)),
    maxFiles > 1 && words.files(maxFiles),
  ]
  return parts.filter(Boolean).join(' · ')
}
