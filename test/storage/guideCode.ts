import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { marked } from 'marked'
import { onTestFinished } from 'vitest'
import { fromRoot } from '../../scripts/project'

/** The first block of code under a heading of the manual. */
export function codeUnder(page: string, heading: string): string {
  const tokens = marked.lexer(readFileSync(fromRoot(page), 'utf8'))
  const start = tokens.findIndex((token) => token.type === 'heading' && token.text === heading)
  const block = start < 0 ? undefined : tokens.slice(start).find(({ type }) => type === 'code')
  if (block?.type !== 'code') throw new Error(`${page} has no code under "${heading}".`)
  return block.text
}

/** Saves a module for the running test, inside the checkout, where it finds the packages. Gives its path. */
export function saveModule(code: string): string {
  mkdirSync(fromRoot('.cache'), { recursive: true })
  const folder = mkdtempSync(fromRoot('.cache/manual-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const path = join(folder, 'example.ts')
  writeFileSync(path, code)
  return path
}
