// The real `shadcn add` copies each item from the built site into an app, which then type-checks, builds and uploads.
import { randomBytes } from 'node:crypto'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { createDemoEndpoint } from '../browser/demoEndpoint'
import { describePicture, drawPicture } from '../browser/pictures'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { run } from '../support/processes'
import { serve } from '../support/serve'
import { buildAndServeSite, type ServedSite } from '../support/site'
import { sha256 } from '../support/uploadServer'
import { buildWithVite, createApp, ours, react } from './app'

const guide = readFileSync(fromRoot('docs/guides/shadcn.md'), 'utf8')
const commands = [...guide.matchAll(/^npx (\S+) add http:\/\/[^/]+\/(r\/(\S+)\.json)$/gm)].map(
  ([, tool, path, item]) => ({ tool, path, item }),
)

const { browser } = shareBrowser()
const app = createApp('vite', 'shadcn')
// Apart from the app, as with `npx`, so that the items cannot lean on the command's own dependencies.
const tools = createApp()
let site: ServedSite

beforeAll(async () => {
  const packages = ours('vite', 'typescript', 'tailwindcss', '@tailwindcss/vite', 'clsx', 'tailwind-merge')
  await Promise.all([
    buildAndServeSite().then((served) => (site = served)),
    app.install(inject('tarball'), ...react(19), ...packages),
    tools.install(commands[0].tool),
  ])
  cpSync(fromRoot('registry/lib/utils.ts'), app.path('shared/lib/utils.ts'))
  // As in any app, Tailwind finds the classes by itself.
  const theme = readFileSync(fromRoot('registry/theme.css'), 'utf8')
  writeFileSync(app.path('app.css'), theme.replace(' source(none)', '').replace(/^@source .*/gm, ''))
})
afterAll(() => Promise.all([app.close(), tools.close(), site?.close()]))

const fromSite = async (path: string) => (await fetch(site.url + path)).json()

/** Stands in for shadcn's own host, where the command looks up the app's base colour. It uses none with CSS variables. */
async function serveBaseColour() {
  const none = { light: {}, dark: {} }
  const colour = { inlineColors: none, cssVars: none, inlineColorsTemplate: '', cssVarsTemplate: '' }
  return serve({ '/r/colors/neutral.json': (_request, response) => response.end(JSON.stringify(colour)) })
}

/** Leaves the app with only this item, so that a file which it fails to list is missed. */
async function addOnly(item: string, path: string): Promise<string> {
  for (const folder of ['components', 'examples', 'shared/hooks', 'shared/lib/upload-status.ts'])
    rmSync(app.path(folder), { recursive: true, force: true })
  const env = { REGISTRY_URL: `${closeAfterTest(await serveBaseColour()).url}/r`, npm_config_audit: 'false' }
  const output = await run(tools.path('node_modules/.bin/shadcn'), ['add', site.url + path], { cwd: app.root, env })
  cpSync(fromRoot(`registry/examples/${item}.tsx`), app.path(`examples/${item}.tsx`))
  return output
}

test("the guide adds every item, and the JSON fits shadcn's schema", async () => {
  const schemas = await import(createRequire(tools.path('package.json')).resolve('shadcn/schema'))
  const { items } = schemas.registrySchema.parse(await fromSite('r/registry.json'))
  expect(commands.map(({ item }) => item)).toEqual(items.map(({ name }) => name))
  for (const { path } of commands) {
    const { dependencies, registryDependencies } = schemas.registryItemSchema.parse(await fromSite(path))
    // With `machine-dropzone` here, the command would install whatever has that name on npm.
    expect([dependencies, registryDependencies]).toEqual([['lucide-react'], undefined])
  }
})

const report = { name: 'report.bin', mimeType: '', buffer: randomBytes(700_000) }

/** Each uploads a file, and returns the bytes that the server should have. */
const JOURNEYS = {
  async dropzone(page) {
    await page.locator('input[type=file]').setInputFiles(report)
    await page.getByText('1 of 1 uploaded').waitFor()
    return report.buffer
  },
  async 'avatar-upload'(page) {
    const buffer = await drawPicture(page, { width: 900, height: 600 })
    await page.locator('input[type=file]').setInputFiles({ name: 'me.jpg', mimeType: 'image/jpeg', buffer })
    await page.getByRole('button', { name: 'Apply' }).click()
    await page.getByText('Saved').waitFor()
    const shown = () => page.locator('[data-slot=avatar-upload-area] img').getAttribute('src')
    await expect.poll(async () => describePicture(page, await shown())).toMatchObject({ width: 512, height: 512 })
    return Buffer.from(await page.evaluate(async (url) => [...(await (await fetch(url)).bytes())], await shown()))
  },
  async 'attachment-composer'(page) {
    const bytes = await JOURNEYS.dropzone(page)
    await page.getByRole('textbox').pressSequentially('Here it is\n')
    await expect.poll(() => page.getByRole('log').textContent()).toBe('Here it isreport.bin')
    return bytes
  },
}

test.each(commands)('$item is added, type-checks, builds and uploads', async ({ item, path }) => {
  expect(await addOnly(item, path)).toContain('not on npm')
  expect(readFileSync(app.path(`components/ui/${item}.tsx`), 'utf8')).toMatch(/^'use client'/)
  // docs:check has no app with these imports, so the guide's code is compiled here.
  const snippet = guide.split('```').find((block) => block.includes(`from '@/components/ui/${item}'`))
  writeFileSync(app.path('guide.tsx'), snippet.replace(/^jsx/, ''))
  expect(await app.exec('tsc')).toBe('')

  const { routes, arrivals } = closeAfterTest(createDemoEndpoint())
  const server = closeAfterTest(await serve({ '/': await buildWithVite(app), ...routes }))
  const page = closeAfterTest(await browser().newPage())
  const problems = collectProblems(page)
  await page.goto(`${server.url}/?${item}`)
  const bytes = await JOURNEYS[item](page)
  expect(arrivals).toMatchObject([{ sha256: sha256(bytes) }])
  // A plain element would be a block, so Tailwind has found the item's classes.
  expect(await page.locator(`[data-slot=${item}]`).evaluate((root) => getComputedStyle(root).display)).toBe('grid')
  expect(problems).toEqual([])
})
