import { readdirSync } from 'node:fs'
import type { TestProject } from 'vitest/node'
import { projectRoot } from '../../scripts/project'
import { run } from '../support/processes'
import { createTempFolder } from '../support/tempFolder'

declare module 'vitest' {
  interface ProvidedContext {
    tarball: string
  }
}

export default async function setup(project: TestProject): Promise<() => void> {
  const folder = createTempFolder()
  await run('npm', ['pack', '--pack-destination', folder.root], { cwd: projectRoot })
  project.provide('tarball', folder.path(readdirSync(folder.root)[0]!))
  return folder.close
}
