import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Page } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { MIB } from '../storage/content'
import { noiseFile } from '../storage/fixtures'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { freePort, run, startProcess } from '../support/processes'
import { serve } from '../support/serve'
import { sha256, startUploadServer } from '../support/uploadServer'
import { createApp, expectUpload, ours, react } from './app'
import { expectPanelToWork, expectUploadWithoutPanel, PANEL_TEXTS } from './devtools'
import { blocksUnder, filesUnder, patched, replaced } from './firstUpload'
import { AWS_SDK, expectAdapterWithoutServer, scriptsIn, SERVER_TEXTS, startBucket } from './s3'

const { browser } = shareBrowser()
// One installation serves all the tests. Each group writes its own source.
const app = createApp()

const ROUTE = 'app/api/upload/[...path]/route.ts'
const FIRST_STEP = filesUnder('1. Upload to a folder')
const { 'lib/app.ts': _declarations, ...SECOND_STEP } = {
  ...filesUnder('2. Add users and a form'),
  ...filesUnder('Delete unclaimed files'),
}
/** The test cannot wait for a day. */
const ON_DISK = replaced(SECOND_STEP['lib/uploads.ts']!, '24 * 60 * 60 * 1000', '1')
const ON_S3 = replaced(patched(ON_DISK, blocksUnder('3. Move to S3')[1]!), 'my-bucket', 'files')

// Next prints these about itself: the option that next.config.mjs turns off, and a first build's empty cache on CI.
const notices = /⨯ agentUpgrade$|No build cache found/

function warningsIn(output: string): string[] {
  return output.split('\n').filter((line) => /warn|error|⚠|⨯/i.test(line) && !notices.test(line))
}

beforeAll(() => app.install(inject('tarball'), 'next@16', 'typescript@5', ...react(19), ...ours('@types/node')))
afterAll(app.close)

/** Replaces the app's source with these paths in ./apps, and then these files. */
function writeSource(copies: string[], files: Record<string, string>): void {
  for (const name of ['app', 'lib', 'uploads', '.next']) rmSync(app.path(name), { recursive: true, force: true })
  for (const path of copies) {
    cpSync(fromRoot('test/package/apps', path), app.path(path.replace(/^[^/]+/, '.')), { recursive: true })
  }
  for (const [name, code] of Object.entries(files)) {
    mkdirSync(dirname(app.path(name)), { recursive: true })
    writeFileSync(app.path(name), code)
  }
}

async function expectCleanBuild(env?: NodeJS.ProcessEnv): Promise<void> {
  const options = { cwd: app.root, env: { ...env, NEXT_TELEMETRY_DISABLED: '1' } }
  const output = await run(app.path('node_modules/.bin/next'), ['build'], options)
  expect(warningsIn(output), output).toEqual([])
}

async function startNext(command: 'start' | 'dev', env?: NodeJS.ProcessEnv) {
  const port = await freePort()
  const args = [command, '--hostname', '127.0.0.1', '--port', port]
  // The development server asks npm's registry for Next's latest version.
  const emptyRegistry = closeAfterTest(await serve({}))
  const options = {
    cwd: app.root,
    env: { ...env, CRON_SECRET: 'secret', NEXT_TELEMETRY_DISABLED: '1', npm_config_registry: emptyRegistry.url },
  }
  const next = closeAfterTest(startProcess(app.path('node_modules/.bin/next'), args, options))
  await next.printed(/Ready/)
  return { ...next, origin: `http://127.0.0.1:${port}` }
}

type Next = Awaited<ReturnType<typeof startNext>>

async function visit(page: Page, url: string): Promise<void> {
  await page.goto(url, { timeout: 120_000 })
  await expect.poll(() => page.locator('#status').textContent()).toBe('hydrated')
}

/** Two files that fit in a batch, and one that needs parts. Gives their hashes. */
async function uploadThree(page: Page): Promise<string[]> {
  const files = [noiseFile(1000, 'a.bin'), noiseFile(2000, 'b.bin'), noiseFile(17 * MIB, 'large.bin')]
  await page.locator('input.dzu-input').setInputFiles(files.map(({ path }) => path))
  await expect.poll(() => page.locator('.dzu-previewContainer[data-status="done"]').count()).toBe(3)
  return files.map((file) => file.sha256)
}

function hashesOnDisk(): string[] {
  const ids = readdirSync(app.path('uploads')).filter((name) => !name.startsWith('.'))
  return ids.map((name) => sha256(readFileSync(app.path(`uploads/${name}`))))
}

/** Sends the guide's form, and leaves another unsent. The sweep must take only the second one's file. */
async function expectClaimAndSweep(next: Next): Promise<string[]> {
  const page = closeAfterTest(await browser().newPage())
  const problems = collectProblems(page)
  await page.context().addCookies([{ name: 'user', value: 'ada', url: next.origin }])
  const postedIds = () => page.locator('form').evaluate((form) => new FormData(form as HTMLFormElement).getAll('files'))
  const download = (id: unknown, user = 'ada') =>
    fetch(`${next.origin}/api/upload/files/${id}`, { headers: { Cookie: `user=${user}` } })

  await visit(page, `${next.origin}/report`)
  await page.locator('input.dzu-input').setInputFiles(noiseFile(500, 'unsent.bin').path)
  await expect.poll(postedIds).toEqual([expect.stringMatching(/^[\da-f]{32}$/)])
  const [unsent] = await postedIds()

  await visit(page, `${next.origin}/report`)
  const hashes = await uploadThree(page)
  await expect.poll(postedIds).toHaveLength(3)
  const ids = await postedIds()
  await page.getByRole('button', { name: 'Send', exact: true }).click()
  await expect.poll(next.output).toContain(`ada reported ${ids.join()}.`)

  expect((await fetch(`${next.origin}/api/sweep`)).status).toBe(401)
  const swept = await fetch(`${next.origin}/api/sweep`, { headers: { Authorization: 'Bearer secret' } })
  expect(await swept.json()).toEqual({ deleted: 1 })
  expect((await download(unsent)).status).toBe(404)
  for (const [index, id] of ids.entries()) {
    expect(sha256(Buffer.from(await (await download(id)).arrayBuffer()))).toBe(hashes[index])
  }
  expect((await download(ids[0], 'eve')).status).toBe(404)
  expect(problems).toEqual([])
  expect(warningsIn(next.output())).toEqual([])
  return hashes
}

describe('the guide to a first upload, with no AWS package', () => {
  const SHELL = ['next-guide', 'next/next.config.mjs', 'next/app/Status.tsx']

  beforeAll(() => {
    expect(['@aws-sdk', '@smithy'].filter((scope) => existsSync(app.path(`node_modules/${scope}`)))).toEqual([])
  })

  // `npm run format -- --check` covers the code in the docs.
  test('the first step has at most 15 lines, in two files', () => {
    const files = Object.values(FIRST_STEP)
    expect(files).toHaveLength(2)
    expect(files.flatMap((code) => code.split('\n')).filter((line) => line.trim()).length).toBeLessThanOrEqual(15)
  })

  test('the first step uploads to the disk from a Server Component, in development', async () => {
    expect(FIRST_STEP['app/page.tsx']).not.toContain('use client')
    writeSource(SHELL, FIRST_STEP)
    const next = await startNext('dev')
    const page = closeAfterTest(await browser().newPage())
    const problems = collectProblems(page)
    const paths: string[] = []
    page.on('request', (request) => paths.push(new URL(request.url()).pathname))
    await visit(page, next.origin)

    const hashes = await uploadThree(page)
    expect(hashesOnDisk().sort()).toEqual(hashes.sort())
    expect(paths).toContain('/api/upload/v1/files')
    expect(paths.filter((path) => path === '/api/upload/v1/part').length).toBeGreaterThan(1)
    expect(problems).toEqual([])
    expect(warningsIn(next.output())).toEqual([])
  })

  test('the devtools work from a Server Component, in development', async () => {
    writeSource(SHELL, FIRST_STEP)
    const next = await startNext('dev')
    const page = closeAfterTest(await browser().newPage())
    const problems = collectProblems(page)
    await visit(page, `${next.origin}/devtools`)
    await expectPanelToWork(page)
    expect(hashesOnDisk()).toEqual([sha256('text')])
    expect([problems, warningsIn(next.output())]).toEqual([[], []])
  })

  test('the first two steps build with no warning, and the Server Action claims what the form posts', async () => {
    // The second step replaces the first one's route, which moves aside to be in the same build.
    const firstRoute = { 'app/api/first/[...path]/route.ts': FIRST_STEP[ROUTE]! }
    const earlier = { 'uploads/earlier.txt': 'Not part of the app' }
    writeSource(SHELL, { ...FIRST_STEP, ...SECOND_STEP, ...firstRoute, ...earlier, 'lib/uploads.ts': ON_DISK })
    await expectCleanBuild()
    // A deployment gets the files that are traced.
    for (const route of ['first', 'upload']) {
      const trace = readFileSync(app.path(`.next/server/app/api/${route}/[...path]/route.js.nft.json`), 'utf8')
      expect(JSON.parse(trace).files.filter((path) => /earlier\.txt|package-lock/.test(path))).toEqual([])
    }
    expect(scriptsIn(app.path('.next/static'))).not.toContain('cannot be claimed')
    expect(scriptsIn(app.path('.next/server')).includes('cannot be claimed')).toBe(true)

    const scripts = scriptsIn(app.path('.next/static')) + scriptsIn(app.path('.next/server'))
    expect(PANEL_TEXTS.filter((text) => scripts.includes(text))).toEqual([])

    rmSync(app.path('uploads'), { recursive: true })
    const next = await startNext('start')
    expect((await fetch(`${next.origin}/api/first/v1/files`, { method: 'PUT' })).status).toBe(401)
    const hashes = await expectClaimAndSweep(next)
    expect(hashesOnDisk().sort()).toEqual(hashes.sort())

    const page = closeAfterTest(await browser().newPage())
    const problems = collectProblems(page)
    await page.context().addCookies([{ name: 'user', value: 'ada', url: next.origin }])
    await visit(page, `${next.origin}/devtools`)
    await expectUploadWithoutPanel(page)
    expect(problems).toEqual([])
  })
})

async function expectHydrationAndUpload(command: 'start' | 'dev'): Promise<void> {
  const bucket = await startBucket()
  const next = await startNext(command, bucket.env)
  const { origin } = next
  const uploads = closeAfterTest(await startUploadServer())

  const page = closeAfterTest(await browser().newPage())
  const problems = collectProblems(page)
  const response = await page.goto(`${origin}/?to=${uploads.url}`, { timeout: 120_000 })
  expect(await response!.text()).toContain('Drag Files or Click to Browse')
  await expect.poll(() => page.locator('#status').textContent()).toBe('hydrated')
  await expectUpload(page, uploads)

  await visit(page, `${origin}/server`)
  await page
    .locator('input.dzu-input')
    .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') })
  await page.locator('.dzu-previewContainer', { hasText: 'a.txt' }).waitFor()

  // The route's sign-in check calls Next's `redirect()`.
  const signedOut = await fetch(`${origin}/api/upload/signPut`, { method: 'POST', body: '{}', redirect: 'manual' })
  expect(signedOut.status).toBe(401)
  await page.context().addCookies([{ name: 'user', value: 'ada', url: origin }])
  await visit(page, `${origin}/s3`)
  await bucket.expectUploads(page, next, 'ada')

  expect(problems).toEqual([])
  expect(warningsIn(next.output())).toEqual([])
}

describe('with the AWS SDK', () => {
  beforeAll(async () => {
    await app.install(...AWS_SDK)
    // The guide's third step shares this build. Its route takes the paths with two segments.
    writeSource(['next-guide', 'next'], { ...SECOND_STEP, 'lib/uploads.ts': ON_S3 })
    renameSync(app.path('app/template.tsx'), app.path('app/report/template.tsx'))
  })

  let building: Promise<void> | undefined
  // The build loads the routes, and so makes their clients.
  const build = () => (building ??= startBucket().then(({ env }) => expectCleanBuild(env)))

  test('the production build has no warning, hydrates and uploads', async () => {
    await build()
    expectAdapterWithoutServer(app.path('.next/static'))
    expect(scriptsIn(app.path('.next/server')).includes(SERVER_TEXTS[0]!)).toBe(true)
    await expectHydrationAndUpload('start')
  })

  test("the guide's app works on S3 with another `storage`, under the guide's CORS rule", async () => {
    await build()
    const { env, client, proxy } = await startBucket()
    const CORSConfiguration = JSON.parse(blocksUnder("The bucket's CORS rule")[0]!)
    await client.putBucketCors({ Bucket: 'files', CORSConfiguration })
    await expectClaimAndSweep(await startNext('start', env))
    expect(proxy.matching(/^PUT .*partNumber=/)).toHaveLength(3)
    expect(existsSync(app.path('uploads'))).toBe(false)
  })

  // Only React's development build reports attributes that differ between the server and the browser.
  test('the development server hydrates with no warning, and uploads', () => expectHydrationAndUpload('dev'))
})
