import { randomBytes } from 'node:crypto'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fromRoot, projectRoot } from '../../scripts/project'
import { dropFiles } from '../support/drag'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { freePort, startProcess } from '../support/processes'
import { createTempFolder } from '../support/tempFolder'
import { sha256 } from '../support/uploadServer'

const { browser } = shareBrowser()

test('`npm start` serves a page whose dropped files reach the server with the same hash', async () => {
  const demo = closeAfterTest(startProcess('npm', ['start'], { cwd: projectRoot, env: { PORT: await freePort() } }))
  const url = await demo.printed(/http:\/\/127\.0\.0\.1:\d+\//)
  const folder = await demo.printed(/(?<=go to ).*(?=, which)/)
  const storedHashes = () =>
    readdirSync(join(folder, 'uploads'), { withFileTypes: true }).flatMap((entry) =>
      entry.isFile() ? sha256(readFileSync(join(folder, 'uploads', entry.name))) : [],
    )
  const files = { 'a.bin': randomBytes(300_000), 'folder/b.txt': 'text', 'slow.bin': Buffer.alloc(80_000_000) }
  const hashes = [sha256(files['a.bin']), sha256(files['folder/b.txt'])]
  const disk = closeAfterTest(createTempFolder(files))
  const page = closeAfterTest(await browser().newPage({ viewport: { width: 320, height: 700 } }))
  const problems = collectProblems(page)
  await page.goto(url)
  const zone = page.locator('.dzu-dropzone')

  await dropFiles(zone, [disk.path('a.bin'), disk.path('folder')])
  for (const hash of hashes) await page.getByText(hash).waitFor()
  expect(storedHashes().sort()).toEqual(hashes.sort())

  await page.getByRole('switch', { name: 'Failing server' }).check()
  const refusal = page.waitForResponse('**/api/upload/**')
  await dropFiles(zone, [disk.path('a.bin')])
  expect((await refusal).status()).toBe(503)

  await page.getByRole('button', { name: 'Retry a.bin' }).waitFor()
  await page.getByRole('switch', { name: 'Failing server' }).uncheck()
  await page.getByRole('switch', { name: 'Slow server' }).check()
  await dropFiles(zone, [disk.path('slow.bin')])
  const unfinished = () => readdirSync(join(folder, 'uploads/.machine-dropzone/parts'))
  await expect.poll(unfinished).toHaveLength(1)
  await page.getByRole('button', { name: /^Cancel.*slow\.bin/ }).click()
  await expect.poll(unfinished).toEqual([])

  const pages = readdirSync(fromRoot('demo'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.html'),
  )
  const links = await page.locator('header nav a').evaluateAll((all) => all.map((link) => link.getAttribute('href')))
  expect(links.sort()).toEqual(pages.map((name) => `/${name.replace('index.html', '')}`).sort())
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  expect(problems).toEqual([])

  await demo.close()
  expect(existsSync(folder)).toBe(false)
})
