import { expect, test } from 'vitest'
import { registryFiles } from '../../registry/build'
import { projectRoot } from '../../scripts/project'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { freePort, startProcess } from '../support/processes'
import { statusIn, untilReady, visit } from './visit'

const { browser } = shareBrowser()

test('npm run site serves the first page, a guide with its example, and the registry, on loopback', async () => {
  const env = { PORT: await freePort() }
  const server = closeAfterTest(startProcess('npm', ['run', 'site'], { cwd: projectRoot, env }))
  const url = await server.printed(/http:\/\/127\.0\.0\.1:\d+\//)
  expect(await (await fetch(`${url}r/dropzone.json`)).text()).toBe(registryFiles()['r/dropzone.json'])

  const page = await visit(browser(), url)
  await page.getByRole('button', { name: 'Upload sample files' }).click()
  await expect.poll(() => statusIn(page)).toContain('and 2 more')

  await page.getByRole('link', { name: 'Make your first upload' }).click()
  await page.locator('.VPSidebar').waitFor()
  await untilReady(page)
  const example = page.locator('.live-example').first()
  await example
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') })
  await expect.poll(() => statusIn(example)).toContain('Stored: a.txt')
})
