// The published modules where there is no `process`.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build, createServer, type Rolldown } from 'vite'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { serveFiles } from '../support/bundlePage'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { run } from '../support/processes'
import { serve } from '../support/serve'
import { createUploadRecorder } from '../support/uploadServer'
import { createApp, expectUpload, react } from './app'

const DIST = 'node_modules/machine-dropzone/dist'
const DEPENDENCIES = ['react', 'react/jsx-runtime', 'react-dom', 'react-dom/client', 'xstate', '@xstate/react']
const WARNING = /machine-dropzone: .*`dropzoneClassName`/

const { browser } = shareBrowser()
const app = createApp('no-bundler')

beforeAll(() => app.install(inject('tarball'), ...react(19)))
afterAll(app.close)

/** The dependencies as ES modules, which is how a CDN serves them. React publishes only CommonJS. */
async function buildDependencies(): Promise<[string, string][]> {
  const input: Record<string, string> = {}
  for (const [index, name] of DEPENDENCIES.entries()) {
    const members = Object.keys(createRequire(app.path('main.js'))(name)).filter((member) => /^[a-z]/i.test(member))
    input[name] = app.path(`dependency${index}.js`)
    writeFileSync(input[name], `export { ${members.join()} } from '${name}'`)
  }
  const { output } = (await build({
    root: app.root,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      rolldownOptions: { input, preserveEntrySignatures: 'strict', output: { entryFileNames: '[name].js' } },
    },
  })) as Rolldown.RolldownOutput
  return output.filter((file) => file.type === 'chunk').map(({ fileName, code }) => [`/cdn/${fileName}`, code])
}

async function openAt(url: string) {
  const page = closeAfterTest(await browser().newPage())
  const problems = collectProblems(page)
  await page.goto(url)
  expect(await page.evaluate('typeof process')).toBe('undefined')
  return { page, problems }
}

test('a page with an import map and no bundler uploads', async () => {
  const published = readdirSync(app.path(DIST), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(js|css)$/.test(name))
    .map((name) => `${DIST}/${name}`)
  const own = ['index.html', 'main.js', ...published].map(
    (name) => [`/${name}`, readFileSync(app.path(name), 'utf8')] as const,
  )
  const uploads = createUploadRecorder()
  const files = new Map([...own, ...(await buildDependencies())])
  const server = closeAfterTest(await serve({ '/': serveFiles(files), '/upload': uploads.handler }))

  const { page, problems } = await openAt(server.url)
  await expectUpload(page, uploads)
  expect(problems).toEqual([])
})

test("Vite's dev server shows the warnings", async () => {
  const server = closeAfterTest(
    await createServer({ root: app.root, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } }),
  )
  await server.listen()
  const { problems } = await openAt(server.resolvedUrls!.local[0]!)
  await expect.poll(() => problems.join()).toMatch(WARNING)
})

test.each([
  ['', true],
  ['development', true],
  ['production', false],
])('in Node, with NODE_ENV="%s", a warning is %s', async (NODE_ENV, warns) => {
  const program = `console.warn = console.log
    const zone = require('react').createElement(require('machine-dropzone').MachineDropzone, { dropzoneClassName: 'zone' })
    require('react-dom/server').renderToString(zone)`
  expect(WARNING.test(await run(process.execPath, ['-e', program], { cwd: app.root, env: { NODE_ENV } }))).toBe(warns)
})
