import { randomBytes } from 'node:crypto'
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import type { Browser, Page } from 'playwright-core'
import { expect } from 'vitest'
import type manifest from '../../package.json'
import { fromRoot } from '../../scripts/project'
import { serveFiles } from '../support/bundlePage'
import { closeAfterTest } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { run } from '../support/processes'
import { serve, type Handler } from '../support/serve'
import { createTempFolder, type TempFolder } from '../support/tempFolder'
import { createUploadRecorder, sha256, type UploadRecorder } from '../support/uploadServer'
import { lockedVersion, seedLockfile, unlockedAwsPackages } from './lockfile'

export interface App extends TempFolder {
  install: (...packages: string[]) => Promise<string>
  /** Runs a program that the app has installed. */
  exec: (program: string, ...args: string[]) => Promise<string>
}

/** Packages at the versions that this project develops with. `install` takes their dependencies from its lockfile too. */
export function ours(...names: (keyof typeof manifest.devDependencies)[]): string[] {
  return names.map((name) => `${name}@${lockedVersion(name)}`)
}

export function react(major: 18 | 19): string[] {
  return ['react', 'react-dom', '@types/react', '@types/react-dom'].map((name) => `${name}@${major}`)
}

/** Copies folders of ./apps, later ones over earlier ones, to a place outside the checkout. */
export function createApp(...templates: string[]): App {
  const folder = createTempFolder({ 'package.json': '{ "private": true }' })
  for (const name of templates) cpSync(fromRoot('test/package/apps', name), folder.root, { recursive: true })
  const options = { cwd: folder.root, env: { NEXT_TELEMETRY_DISABLED: '1' } }
  const lockfile = folder.path('package-lock.json')
  return {
    ...folder,
    async install(...packages) {
      seedLockfile(lockfile, packages)
      const output = await run('npm', ['install', '--prefer-offline', '--no-audit', ...packages], options)
      expect(unlockedAwsPackages(lockfile)).toEqual([])
      return output
    },
    exec: (program, ...args) => run(folder.path(`node_modules/.bin/${program}`), args, options),
  }
}

export async function expectUpload(page: Page, uploads: UploadRecorder): Promise<void> {
  const buffer = randomBytes(100_000)
  await page.locator('input.dzu-input').setInputFiles({ name: 'report.pdf', mimeType: 'application/pdf', buffer })
  await expect.poll(() => page.locator('#status').textContent()).toBe('done')
  expect(uploads.requests).toMatchObject([{ file: { name: 'report.pdf', sha256: sha256(buffer) } }])
  // A plain element would be a block, so the stylesheet has arrived.
  expect(await page.locator('.dzu-dropzone').evaluate((zone) => getComputedStyle(zone).display)).not.toBe('block')
}

/** Builds the app, and returns a handler that serves the result. */
export async function buildWithVite(app: App): Promise<Handler> {
  await app.exec('vite', 'build')
  const dist = app.path('dist')
  const names = readdirSync(dist, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(dist, name)).isFile(),
  )
  return serveFiles(new Map(names.map((name) => [`/${name}`, readFileSync(join(dist, name))])))
}

export async function expectViteBuildToUpload(app: App, browser: Browser): Promise<void> {
  const uploads = createUploadRecorder()
  const server = closeAfterTest(await serve({ '/': await buildWithVite(app), '/upload': uploads.handler }))

  const page = closeAfterTest(await browser.newPage())
  const problems = collectProblems(page)
  await page.goto(server.url)
  await expectUpload(page, uploads)
  expect(problems).toEqual([])
}
