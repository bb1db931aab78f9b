import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Alias } from 'vite'

export const projectRoot = dirname(dirname(fileURLToPath(import.meta.url)))

export function fromRoot(...segments: string[]): string {
  return join(projectRoot, ...segments)
}

const paths: Record<string, [string]> = JSON.parse(readFileSync(fromRoot('tsconfig.json'), 'utf8')).compilerOptions
  .paths

/** Each import of the package and its source file. They are listed once, as `paths` in tsconfig.json. */
export const entries = Object.entries(paths).map(([specifier, [source]]) => ({ specifier, source: fromRoot(source) }))

/** Lets tests and the demo import the source under the names that users write. */
export const sourceAliases: Alias[] = entries.map(({ specifier, source }) => ({
  find: new RegExp(`^${specifier}$`),
  replacement: source,
}))

export const react18Aliases: Alias[] = ['react', 'react-dom'].map((name) => ({
  find: name,
  replacement: fromRoot('test/react18/node_modules', name),
}))

export const tscPath = fromRoot('node_modules/typescript/bin/tsc')
