import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

export interface TempFolder {
  root: string
  path: (name: string) => string
  close: () => void
}

/** Writes files by relative path into a new temporary folder. A name that ends in `/` is an empty folder. */
export function createTempFolder(files: Record<string, string | Uint8Array> = {}): TempFolder {
  const root = mkdtempSync(join(tmpdir(), 'machine-dropzone-test-'))
  const path = (name: string): string => join(root, name)
  for (const [name, content] of Object.entries(files)) {
    const isFolder = name.endsWith('/')
    mkdirSync(isFolder ? path(name) : dirname(path(name)), { recursive: true })
    if (!isFolder) writeFileSync(path(name), content)
  }
  return { root, path, close: () => rmSync(root, { recursive: true, force: true }) }
}
