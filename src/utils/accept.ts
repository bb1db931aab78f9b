import { essenceOf, mimeTypeOf, type FileLike } from './mimeType'

/** A MIME type (`image/png`), a wildcard (`image/*`) or an extension (`.tar.gz`). */
export type AcceptPattern = string

/** Patterns, as a list or joined by commas like the HTML attribute. */
export type Accept = string | readonly AcceptPattern[]

interface Rules {
  source: string
  extensions: string[]
  types: RegExp
}

// A batch is checked against one set of rules, so remembering the last is enough.
let lastRules: Rules | undefined

function parse(source: string): Rules {
  const patterns = source.split(',').map(essenceOf).filter(Boolean)
  const extensions: string[] = []
  const types = patterns.length ? [] : ['*']
  for (const pattern of patterns) {
    if (/^\*([./]\*)?$/.test(pattern)) types.push('*')
    else if (/^\*?\./.test(pattern)) extensions.push(pattern.replace('*', ''))
    else types.push(pattern, pattern.includes('/') ? mimeTypeOf({ type: pattern }) : pattern)
  }
  const choices = types.map((type) => type.replace(/\W/g, (sign) => (sign === '*' ? '.*' : `\\${sign}`)))
  return { source, extensions, types: new RegExp(`^(${choices.join('|') || '(?!)'})$`) }
}

/** Whether a file meets the rules. A dragged item has no name yet, so an extension rule lets it through. */
export function accepts(file: FileLike, accept?: Accept): boolean {
  const source = String(accept ?? '')
  if (lastRules?.source !== source) lastRules = parse(source)
  const { extensions, types } = lastRules
  return (
    types.test(essenceOf(file.type)) ||
    types.test(mimeTypeOf(file)) ||
    extensions.some((extension) => file.name?.toLowerCase().endsWith(extension) ?? true)
  )
}

/** Whether a file matches one of the patterns. With no patterns, every file does. */
export function isFileAccepted(file: Pick<File, 'name' | 'type'>, patterns?: Accept): boolean {
  return accepts(file, patterns)
}

/** The value for an input's `accept` attribute, or `undefined` when there are no patterns. */
export function acceptPatternsToInputAccept(patterns?: Accept): string | undefined {
  return String(patterns ?? '') || undefined
}
