import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import manifest from '../../package.json'
import { serveFiles } from '../support/bundlePage'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { collectProblems } from '../support/openPage'
import { run } from '../support/processes'
import { serve } from '../support/serve'
import { createUploadRecorder, sha256 } from '../support/uploadServer'
import { createApp, ours, react } from './app'

const UPLOAD = ['preparing', 'getting_upload_params', 'uploading', 'headers_received', 'done']
const BOTH_FILES = ['alone', 'listed']

const { browser } = shareBrowser()
const app = createApp('vite', 'xstate')
const built = new Map<string, Buffer>()

beforeAll(async () => {
  const xstate = (['xstate', '@xstate/react'] as const).map((name) => `${name}@${manifest.dependencies[name]}`)
  await app.install(inject('tarball'), ...xstate, ...react(19), ...ours('vite', 'typescript'))
  await app.exec('vite', 'build')
  for (const name of readdirSync(app.path('dist'), { recursive: true, encoding: 'utf8' })) {
    const path = app.path(`dist/${name}`)
    if (statSync(path).isFile()) built.set(`/${name}`, readFileSync(path))
  }
})
afterAll(app.close)

/** Runs one of the app's exports in a page of its own. */
async function tryOut(name: string, uploads = createUploadRecorder()): Promise<{ result: unknown; arrived: string[] }> {
  const server = closeAfterTest(await serve({ '/': serveFiles(built), '/upload': uploads.handler }))
  const page = closeAfterTest(await browser().newPage())
  const problems = collectProblems(page)
  await page.goto(server.url)
  const result = await page.evaluate(`uses.${name}()`)
  expect(problems).toEqual([])
  for (const { file } of uploads.requests) expect(file?.sha256).toBe(sha256(file!.name!))
  return { result, arrived: uploads.requests.map(({ file }) => file!.name!).sort() }
}

test('an app that uses the machines compiles under strict TypeScript', async () => {
  expect(await app.exec('tsc')).toBe('')
})

test("the app is built with React's development code, in which StrictMode acts", () => {
  expect([...built.values()].join()).toContain('Download the React DevTools')
})

test.each([
  ['withCreateActor', { zone: UPLOAD, file: UPLOAD, done: 1, percent: 100 }, BOTH_FILES],
  ['withInvoke', 'finished', BOTH_FILES],
  ['withSpawn', ['settled', 'done'], BOTH_FILES],
  ['withUseActor', expect.stringContaining('listed'), BOTH_FILES],
  ['withCreateActorContext', expect.stringContaining('listed'), BOTH_FILES],
  ['withProvide', BOTH_FILES, []],
  ['withGraph', { zone: true, file: true }, []],
])('both machines work %s', async (name, result, arrived) => {
  expect(await tryOut(name)).toEqual({ result, arrived })
})

test('both machines retry on a SimulatedClock', async () => {
  const uploads = createUploadRecorder()
  uploads.next({ status: 503 }, { status: 503 })
  expect(await tryOut('withSimulatedClock', uploads)).toEqual({
    result: ['done', 'done'],
    arrived: ['alone', 'alone', 'listed', 'listed'],
  })
})

test.each([
  ['mjs', (name: string) => `await import('${name}')`],
  ['cjs', (name: string) => `require('${name}')`],
])('in Node, a .%s program runs both machines and ends by itself', async (extension, load) => {
  const program = `
    const { createActor, waitFor } = ${load('xstate')}
    const { dropzoneMachine, fileMachine } = ${load('machine-dropzone/machines')}
    const file = new File(['text'], 'a.txt')
    const options = { adapter: async () => 'stored', timeout: 3_600_000 }
    const zone = createActor(dropzoneMachine, { input: options }).start()
    zone.send({ type: 'add', files: [file] })
    const files = [createActor(fileMachine, { input: { file, options } }).start(), ...zone.getSnapshot().context.files]
    for (const actor of files) waitFor(actor, (snapshot) => snapshot.matches('done')).then(() => console.log('done'))`
  writeFileSync(app.path(`program.${extension}`), program)
  expect(await run(process.execPath, [`program.${extension}`], { cwd: app.root })).toBe('done\ndone\n')
})
