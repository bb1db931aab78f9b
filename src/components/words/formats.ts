import { formatNumber } from '../../utils/intl'

export function formatList(
  parts: string[],
  lang = 'en',
  options: Intl.ListFormatOptions = { style: 'narrow' },
): string {
  return new Intl.ListFormat(lang, options).format(parts)
}

/** A wait in one unit, since an estimate is no more exact than that. */
export function formatWait(seconds: number, lang?: string): string {
  const [unit, length] = seconds < 60 ? ['second', 1] : seconds < 5400 ? ['minute', 60] : ['hour', 3600]
  return formatNumber(Math.round(seconds / length) || 1, lang, { style: 'unit', unit })
}
