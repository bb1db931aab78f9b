import { readdirSync } from 'node:fs'
import { run } from '../test/support/processes'
import { createTempFolder } from '../test/support/tempFolder'
import { projectRoot } from './project'

export interface Tarball {
  path: string
  /** Deletes it. */
  close: () => void
}

/** Builds the package and packs it into a temporary folder, as it would be published. */
export async function pack(): Promise<Tarball> {
  const folder = createTempFolder()
  await run('npm', ['pack', '--pack-destination', folder.root], { cwd: projectRoot })
  return { path: folder.path(readdirSync(folder.root)[0]!), close: folder.close }
}
