import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Alias } from 'vite'

export const projectRoot = dirname(dirname(fileURLToPath(import.meta.url)))

export function fromRoot(...segments: string[]): string {
  return join(projectRoot, ...segments)
}

/** Each import of the package and its source file. They are listed once, as `paths` in tsconfig.json. */
function entriesIn(root: string): { specifier: string; source: string }[] {
  const { compilerOptions } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8'))
  const paths: Record<string, [string]> = compilerOptions.paths
  return Object.entries(paths)
    .filter(([specifier]) => specifier.startsWith('machine-dropzone'))
    .map(([specifier, [source]]) => ({ specifier, source: join(root, source) }))
}

/** Lets tests and the demo import the source in `root` under the names that users write. */
export function aliasesIn(root: string): Alias[] {
  return entriesIn(root).map(({ specifier, source }) => ({ find: new RegExp(`^${specifier}$`), replacement: source }))
}

export const entries = entriesIn(projectRoot)
export const sourceAliases = aliasesIn(projectRoot)

export const react18Aliases: Alias[] = ['react', 'react-dom'].map((name) => ({
  find: name,
  replacement: fromRoot('test/react18/node_modules', name),
}))

export const tscPath = fromRoot('node_modules/typescript/bin/tsc')
