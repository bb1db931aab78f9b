import { randomBytes } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { startDemoApi } from '../../demo/server/api'
import { fromRoot } from '../../scripts/project'
import { dropFiles } from '../support/drag'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'
import { sha256 } from '../support/uploadServer'

const { open } = shareBrowser()
const PAGE = 'demo/without-react.html'
/** Every build of React and of its JSX runtime names this symbol. */
const REACT = /Symbol\.for\(["'`]react\./

/** Opens a page, and keeps the text of each script that it loads. */
async function openWithScripts(name, options) {
  const scripts = []
  const keep = (response) => response.request().resourceType() === 'script' && scripts.push(response.text())
  const opened = await open(name, { ...options, prepare: (page) => page.on('response', keep) })
  return { ...opened, hasReact: async () => REACT.test((await Promise.all(scripts)).join()) }
}

test('dropped and picked files reach the demo’s server whole, and no React is loaded', async () => {
  const api = closeAfterTest(await startDemoApi())
  const { page, problems, hasReact } = await openWithScripts(PAGE, { routes: api.routes, mode: 'production' })
  const dropped = { 'a.bin': randomBytes(3_000_000), 'folder/b.txt': 'text' }
  const picked = { name: '<img src=x>.txt', mimeType: 'text/plain', buffer: Buffer.from('picked') }
  const disk = closeAfterTest(createTempFolder(dropped))
  const zone = page.getByRole('button', { name: /Drop files/ })

  await dropFiles(zone, [disk.path('a.bin'), disk.path('folder')])
  await page.getByText('folder/b.txt').waitFor()
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), zone.click()])
  await chooser.setFiles(picked)

  await expect.poll(() => page.locator('.status').allTextContents()).toEqual(['Done', 'Done', 'Done'])
  expect(await page.locator('.name').allTextContents()).toEqual([...Object.keys(dropped), picked.name])
  expect(await page.locator('progress').evaluateAll((bars) => bars.map((bar) => bar.value))).toEqual([100, 100, 100])
  const stored = readdirSync(api.folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isFile() ? sha256(readFileSync(join(api.folder, entry.name))) : [],
  )
  expect(stored.sort()).toEqual([...Object.values(dropped), picked.buffer].map(sha256).sort())
  expect(await page.locator('nav [aria-current]').textContent()).toBe('Without React')
  expect(await hasReact()).toBe(false)
  expect(problems).toEqual([])
})

test('the same search finds React in a page that has it', async () => {
  const { hasReact } = await openWithScripts('harness', { mode: 'production' })
  expect(await hasReact()).toBe(true)
})

test('a failed upload says why, and axe finds nothing', async () => {
  const { page, uploads } = await open(PAGE)
  uploads.always({ status: 500 })
  await dropFiles(page.locator('#zone'), [closeAfterTest(createTempFolder({ 'a.txt': 'a' })).path('a.txt')])
  await expect.poll(() => page.locator('.status.error').allTextContents()).toEqual([expect.stringContaining('500')])
  await page.evaluate(readFileSync(fromRoot('node_modules/axe-core/axe.min.js'), 'utf8'))
  expect(await page.evaluate(async () => (await window.axe.run()).violations)).toEqual([])
})
