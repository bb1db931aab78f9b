import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { afterAll, expect } from 'vitest'
// So that there is a copy to find, even after a file that uses none.
import 'xstate'
import { installFolder, oldestVersion } from './oldestXState'

/** XState's ES modules for Node wrap its CommonJS files, so `require.cache` shows every copy that was loaded. */
function loadedCopies(): string[] {
  const files = Object.keys(createRequire(import.meta.url).cache)
  return [...new Set(files.flatMap((file) => /^.*node_modules[\\/]xstate(?=[\\/])/.exec(file) ?? []))]
}

// The folder is checked too, so that a broken redirect shows even while the locked version is the oldest.
afterAll(() => {
  const folder = join(installFolder, 'node_modules', 'xstate')
  expect(loadedCopies()).toEqual([folder])
  expect(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version).toBe(oldestVersion)
})
