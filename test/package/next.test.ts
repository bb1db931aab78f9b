import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { freePort, startProcess } from '../support/processes'
import { serve } from '../support/serve'
import { startUploadServer } from '../support/uploadServer'
import { createApp, expectUpload, ours, react } from './app'

const { browser } = shareBrowser()
const app = createApp('next')
const warning = /warn|error|⚠|⨯/i

beforeAll(() => app.install(inject('tarball'), 'next@16', 'typescript@5', ...react(19), ...ours('@types/node')))
afterAll(app.close)

async function expectHydrationAndUpload(command: 'start' | 'dev'): Promise<void> {
  const port = await freePort()
  const args = [command, '--hostname', '127.0.0.1', '--port', port]
  // The development server asks npm's registry for Next's latest version.
  const emptyRegistry = closeAfterTest(await serve({}))
  const options = { cwd: app.root, env: { NEXT_TELEMETRY_DISABLED: '1', npm_config_registry: emptyRegistry.url } }
  const next = closeAfterTest(startProcess(app.path('node_modules/.bin/next'), args, options))
  const uploads = closeAfterTest(await startUploadServer())
  await next.printed(/Ready/)

  const page = closeAfterTest(await browser().newPage())
  const problems = collectProblems(page)
  const response = await page.goto(`http://127.0.0.1:${port}/?to=${uploads.url}`, { timeout: 120_000 })
  expect(await response!.text()).toContain('Drag Files or Click to Browse')
  await expect.poll(() => page.locator('#status').textContent()).toBe('hydrated')
  await expectUpload(page, uploads)

  await page.goto(`http://127.0.0.1:${port}/server`, { timeout: 120_000 })
  await expect.poll(() => page.locator('#status').textContent()).toBe('hydrated')
  await page
    .locator('input.dzu-input')
    .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') })
  await page.locator('.dzu-previewContainer', { hasText: 'a.txt' }).waitFor()

  expect(problems).toEqual([])
  expect(next.output()).not.toMatch(warning)
}

test('the production build has no warning, hydrates and uploads', async () => {
  // Next notes on CI that a first build has no cache.
  expect((await app.exec('next', 'build')).replace(/.*No build cache found.*/, '')).not.toMatch(warning)
  await expectHydrationAndUpload('start')
})

// Only React's development build reports attributes that differ between the server and the browser.
test('the development server hydrates with no warning, and uploads', () => expectHydrationAndUpload('dev'))
