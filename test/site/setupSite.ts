import type { TestProject } from 'vitest/node'
import { buildAndServeSite } from '../support/site'

declare module 'vitest' {
  interface ProvidedContext {
    site: { url: string; folder: string }
  }
}

/** Builds the site once for all of its tests. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const { url, folder, close } = await buildAndServeSite()
  project.provide('site', { url, folder })
  return close
}
