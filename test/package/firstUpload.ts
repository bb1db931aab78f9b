// The code of docs/guides/first-upload.md, for the tests that run it.
import { readFileSync } from 'node:fs'
import { marked } from 'marked'
import { fromRoot } from '../../scripts/project'

export const GUIDE = 'docs/guides/first-upload.md'

/** The blocks of code between this heading and the next. */
export function blocksUnder(wanted: string): string[] {
  let heading = ''
  const blocks = marked.lexer(readFileSync(fromRoot(GUIDE), 'utf8')).flatMap((token) => {
    if (token.type === 'heading') heading = token.text
    return token.type === 'code' && heading === wanted ? token.text : []
  })
  if (blocks.length === 0) throw new Error(`${GUIDE} has no code under "${wanted}".`)
  return blocks
}

/** By the path that each block names in its first line. */
export function filesUnder(heading: string): Record<string, string> {
  return Object.fromEntries(blocksUnder(heading).map((code) => [/^\/\/ (\S+)\n/.exec(code)![1], `${code}\n`]))
}

export function replaced(code: string, old: string, replacement: string): string {
  if (!code.includes(old)) throw new Error(`${GUIDE} no longer has "${old}".`)
  return code.replace(old, () => replacement)
}

/** Blank lines part the diff's changes. */
export function patched(code: string, diff: string): string {
  return diff.split('\n\n').reduce((result, change) => {
    const linesWith = (sign: string) => change.split('\n').flatMap((line) => (line[0] === sign ? line.slice(1) : []))
    return replaced(result, linesWith('-').join('\n'), linesWith('+').join('\n'))
  }, code)
}
