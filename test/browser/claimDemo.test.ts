// The claim page, on the demo's own server.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { projectRoot } from '../../scripts/project'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { freePort, startProcess } from '../support/processes'
import { findViolations } from './axe'
import { text } from './component/driver'
import { drawPicture } from './pictures'

const { browser } = shareBrowser()

// With SCREENSHOTS=<folder>, each state is also saved there.
test.each([
  { width: 900, colorScheme: 'light' },
  { width: 360, colorScheme: 'dark' },
] as const)('a claim is refused, scanned, reloaded, saved and edited: %o', async ({ width, colorScheme }) => {
  const demo = closeAfterTest(startProcess('npm', ['start'], { cwd: projectRoot, env: { PORT: await freePort() } }))
  const url = await demo.printed(/http:\/\/127\.0\.0\.1:\d+\//)
  const page = closeAfterTest(await browser().newPage({ viewport: { width, height: 900 }, colorScheme }))
  const problems = collectProblems(page)
  const press = (name) => page.getByRole('button', { name, exact: true }).click()
  const rowsIn = (status) => page.locator(`[data-status=${status}]`)
  async function look(name) {
    expect
      .soft([await findViolations(page), await page.evaluate('document.documentElement.scrollWidth')], name)
      .toEqual([[], width])
    const folder = process.env.SCREENSHOTS
    if (folder) await page.screenshot({ path: join(folder, `claim-${name}-${width}.png`), fullPage: true })
  }

  await page.goto(`${url}claim.html`)
  await page.getByLabel('What happened?').fill('A tree fell on the shed')
  const buffer = await drawPicture(page, { width: 400, height: 300 })
  await page.locator('#photos').setInputFiles({ name: 'shed.jpg', mimeType: 'image/jpeg', buffer })
  await page.locator('#report').setInputFiles(text('infected.txt', 'It says DEMO-VIRUS.'))
  await rowsIn('error_upload').getByText('The scan found a virus').waitFor()
  await press('Save')
  await page.getByText('Each one must be uploaded and have a caption').waitFor()
  await look('refused')

  await page.getByLabel('Caption', { exact: true }).fill('The roof')
  await press('Remove infected.txt')
  await page.locator('#report').setInputFiles(text('report.txt'))
  await page.getByText('Processing', { exact: true }).waitFor()
  const sentAgain = []
  page.on('request', (request) => request.url().endsWith('/upload') && sentAgain.push(request))
  await page.reload()
  await page.getByText('Processing', { exact: true }).waitFor()
  await look('reloaded')
  await rowsIn('done').nth(1).waitFor()
  await press('Save')

  await page.getByRole('heading', { name: 'Edit a saved claim' }).waitFor()
  await rowsIn('done').nth(1).waitFor()
  await expect.poll(() => page.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(400)
  expect(await page.getByLabel('Caption', { exact: true }).inputValue()).toBe('The roof')
  expect([await page.locator('output').textContent(), await page.evaluate('Object.keys(localStorage)')]).toEqual([
    '',
    [],
  ])
  await look('edit')
  expect([sentAgain, problems]).toEqual([[], []])
})
