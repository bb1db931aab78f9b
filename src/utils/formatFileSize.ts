import { formatSize } from './intl'

/** A size as the default rows write it, such as `335 bytes`, `1.5 kB` or `20 MB`. `lang` is a language tag. */
export function formatFileSize(bytes: number, { lang }: { lang?: string } = {}): string {
  return formatSize(bytes, undefined, lang)
}
