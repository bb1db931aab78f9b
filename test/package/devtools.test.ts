// The devtools in a Vite app. next.test.ts runs the same page in Next.js.
import { cpSync } from 'node:fs'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { freePort, startProcess } from '../support/processes'
import { createApp, ours, react } from './app'
import { expectPanelToWork, expectUploadWithoutPanel, PANEL_TEXTS } from './devtools'
import { scriptsIn } from './s3'

const { browser } = shareBrowser()
const app = createApp('vite', 'devtools')

beforeAll(async () => {
  cpSync(fromRoot('test/package/apps/next-guide/app/devtools/page.tsx'), app.path('page.tsx'))
  await app.install(inject('tarball'), ...react(19), ...ours('vite', 'typescript'))
})
afterAll(app.close)

async function open(command: 'dev' | 'preview') {
  const port = await freePort()
  const args = [command, '--host', '127.0.0.1', '--port', port]
  const vite = closeAfterTest(startProcess(app.path('node_modules/.bin/vite'), args, { cwd: app.root }))
  await vite.printed(/Local/)
  const page = closeAfterTest(await browser().newPage())
  const problems = collectProblems(page)
  await page.goto(`http://127.0.0.1:${port}`)
  return { page, problems }
}

test('the page type-checks, and its panel works on the development server', async () => {
  expect(await app.exec('tsc')).toBe('')
  const { page, problems } = await open('dev')
  await expectPanelToWork(page)
  expect(problems).toEqual([])
  // So the texts that the next test looks for are the right ones.
  const scripts = scriptsIn(app.path('node_modules/.vite/deps'))
  expect(PANEL_TEXTS.filter((text) => !scripts.includes(text))).toEqual([])
})

test('the production build holds none of the panel, and uploads', async () => {
  await app.exec('vite', 'build')
  const scripts = scriptsIn(app.path('dist'))
  expect(PANEL_TEXTS.filter((text) => scripts.includes(text))).toEqual([])
  const { page, problems } = await open('preview')
  await expectUploadWithoutPanel(page)
  expect(problems).toEqual([])
})
