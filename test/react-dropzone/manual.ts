import { readFileSync } from 'node:fs'
import { marked } from 'marked'
import { fromRoot } from '../../scripts/project'

/** The block of docs/guides/from-react-dropzone.md whose fence names this file. */
export function fromManual(file: string): string {
  const tokens = marked.lexer(readFileSync(fromRoot('docs/guides/from-react-dropzone.md'), 'utf8'))
  const block = tokens.find((token) => token.type === 'code' && token.lang?.endsWith(` file=${file}`))
  if (block?.type !== 'code') throw new Error(`The manual has no block for ${file}.`)
  return block.text
}
