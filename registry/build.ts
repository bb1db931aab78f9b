import { readFileSync } from 'node:fs'
import type { Alias } from 'vite'
import { fromRoot } from '../scripts/project.ts'

interface Registry {
  items: { name: string; files: { path: string }[] }[]
}

const ITEM_SCHEMA = 'https://ui.shadcn.com/schema/registry-item.json'

const read = (path: string): string => readFileSync(fromRoot('registry', path), 'utf8')
const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`

/** Resolves the items' imports, which are written for a shadcn app with the default aliases. */
export const registryAliases: Alias[] = [
  { find: /^@\/components\/ui\//, replacement: fromRoot('registry/ui/') },
  { find: /^@\/(hooks|lib)\//, replacement: fromRoot('registry/$1/') },
]

/** What a site serves for `shadcn add`, by path: the list of items, and each item with its source. */
export function registryFiles(): Record<string, string> {
  const registry: Registry = JSON.parse(read('registry.json'))
  const items = registry.items.map((item) => {
    const files = item.files.map((file) => ({ ...file, content: read(file.path) }))
    return [`r/${item.name}.json`, toJson({ $schema: ITEM_SCHEMA, ...item, files })]
  })
  return { 'r/registry.json': toJson(registry), ...Object.fromEntries(items) }
}
