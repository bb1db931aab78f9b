// `endpoint` and the handler in a Vite app with an Express server, and with no AWS package.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { freePort, run, startProcess } from '../support/processes'
import { createApp, ours, react } from './app'
import { blocksUnder } from './firstUpload'

/** It is in the adapter's code, and survives a minifier. */
const ADAPTER_TEXT = 'does not say that the file is stored'

const { browser } = shareBrowser()
const app = createApp('vite', 'endpoint')

beforeAll(async () => {
  const tools = ours('vite', 'typescript', 'tsx', 'express', 'zod')
  await app.install(inject('tarball'), ...react(19), ...tools)
  writeFileSync(app.path('uploads.ts'), blocksUnder('Other servers')[0]!)
  writeFileSync(app.path('recipe.ts'), blocksUnder('Express')[0]!)
  writeFileSync(app.path('Photos.tsx'), blocksUnder('Share types with the browser')[0]!)
  await app.exec('vite', 'build')
})
afterAll(app.close)

/** `scripts` gives the code of all that the page has asked for. */
async function open(zone: string) {
  const options = { cwd: app.root, env: { PORT: await freePort() } }
  const server = closeAfterTest(startProcess(app.path('node_modules/.bin/tsx'), ['server.ts'], options))
  const page = closeAfterTest(await browser().newPage())
  const problems = collectProblems(page)
  const paths: string[] = []
  page.on('request', (request) => paths.push(new URL(request.url()).pathname))
  await page.goto(`${await server.printed(/http:\S+/)}/?zone=${zone}`)
  await page.locator('input.dzu-input').waitFor({ state: 'attached' })
  const scripts = () =>
    paths.flatMap((path) => (path.endsWith('.js') ? readFileSync(app.path(`dist${path}`), 'utf8') : [])).join()
  return { page, problems, scripts }
}

const pick = (page: Page) =>
  page.locator('input.dzu-input').setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') })

const expectStatus = (page: Page, status: string) =>
  expect.poll(() => page.locator('.dzu-previewContainer').getAttribute('data-status')).toBe(status)

test("the handler's and the disk's types compile with neither the AWS SDK nor @types/node", async () => {
  const absent = ['@aws-sdk', '@smithy', '@types/node']
  expect(absent.filter((name) => existsSync(app.path(`node_modules/${name}`)))).toEqual([])
  // This has the guide's handler and its typed adapter.
  expect(await app.exec('tsc')).toBe('')
  const source = "export * from 'machine-dropzone/handler'\nexport * from 'machine-dropzone/handler/disk'"
  for (const name of ['entries.mts', 'entries.cts']) writeFileSync(app.path(name), source)
  const options = ['--ignoreConfig', '--strict', '--noEmit', '--module', 'node16']
  expect(await app.exec('tsc', ...options, 'entries.mts', 'entries.cts')).toBe('')
})

test.each([
  ['module', 'await import'],
  ['commonjs', 'require'],
])('they load as %s, with no React either', async (format, load) => {
  const program = `${load}('machine-dropzone/handler'); ${load}('machine-dropzone/handler/disk')
    const { cache } = process.getBuiltinModule('module').createRequire(process.cwd() + '/')
    console.log(Object.keys(cache).some((path) => /node_modules.react/.test(path)))`
  expect(await run(process.execPath, [`--input-type=${format}`, '--eval', program], { cwd: app.root })).toBe('false\n')
})

test('a page without `endpoint` uploads, and never fetches its code', async () => {
  const { page, problems, scripts } = await open('plain')
  await pick(page)
  await expectStatus(page, 'done')
  expect(scripts().includes(ADAPTER_TEXT)).toBe(false)
  expect(problems).toEqual([])
})

test('a page with `endpoint` fetches its code at the first upload', async () => {
  const { page, problems, scripts } = await open('endpoint')
  await pick(page)
  await expectStatus(page, 'ready')
  expect(scripts().includes(ADAPTER_TEXT)).toBe(false)
  await page
    .locator('.dzu-previewContainer')
    .getByRole('button', { name: /^Upload/ })
    .click()
  await expectStatus(page, 'done')
  expect(scripts().includes(ADAPTER_TEXT)).toBe(true)
  expect(problems).toEqual([])
})

test("the guide's typed adapter sends its data and gets the reply, with none of the server's code", async () => {
  const { page, problems, scripts } = await open('photos')
  const logged: string[] = []
  page.on('console', (message) => logged.push(message.text()))
  await pick(page)
  await expect.poll(() => logged).toContain(`Saved as photo ${'Holiday'.length}`)
  expect(['cannot be claimed', 'upsertPhoto'].filter((text) => scripts().includes(text))).toEqual([])
  expect(problems).toEqual([])
})
