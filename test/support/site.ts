import express from 'express'
import { projectRoot } from '../../scripts/project'
import { run } from './processes'
import { serve } from './serve'
import { createTempFolder } from './tempFolder'

export interface ServedSite {
  /** Of the first page, with a slash at the end. */
  url: string
  folder: string
  close: () => Promise<void>
}

/** Builds the site into a temporary folder, and serves that as plain files under a sub-path on loopback. */
export async function buildAndServeSite(base = '/some/manual/'): Promise<ServedSite> {
  const folder = createTempFolder()
  try {
    await run('npm', ['run', 'site:build', '--', '--base', base, '--outDir', folder.root], { cwd: projectRoot })
  } catch (error) {
    folder.close()
    throw error
  }
  const server = await serve(express().use(base, express.static(folder.root)))
  return { url: server.url + base, folder: folder.root, close: () => server.close().then(folder.close) }
}
