import type { TestProject } from 'vitest/node'
import { pack } from '../../scripts/pack'

declare module 'vitest' {
  interface ProvidedContext {
    tarball: string
  }
}

export default async function setup(project: TestProject): Promise<() => void> {
  const tarball = await pack()
  project.provide('tarball', tarball.path)
  return tarball.close
}
