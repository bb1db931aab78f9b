import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import { build, type Rolldown } from 'vite'
import { afterAll, beforeAll, expect, inject, test } from 'vitest'
import { inCascadeLayer } from '../../scripts/styles'
import { entries, fromRoot } from '../../scripts/project'
import { run } from '../support/processes'
import { createApp, ours, react } from './app'
import { AWS_SDK } from './s3'

const specifiers = entries.filter(({ source }) => source.endsWith('.ts')).map(({ specifier }) => specifier)
const app = createApp()
const installed = (path = '') => app.path(`node_modules/machine-dropzone/${path}`)

beforeAll(() =>
  app.install(inject('tarball'), ...react(19), ...AWS_SDK, ...ours('tus-js-client', 'typescript', '@types/node')),
)
afterAll(app.close)

function runNode(format: 'module' | 'commonjs', body: string): Promise<string> {
  const load = format === 'module' ? '(name) => import(name)' : 'require'
  const program = `const load = ${load}; (async () => { ${body} })()`
  return run(process.execPath, [`--input-type=${format}`, '--eval', program], { cwd: app.root })
}

/** The files whose code is left in an app that imports only this. */
async function bundledFiles(name: string, specifier: string): Promise<string> {
  const input = app.path(`${name}.js`)
  writeFileSync(input, `import { ${name} } from '${specifier}'; console.log(${name})`)
  const config = { root: app.root, logLevel: 'error', build: { write: false, rolldownOptions: { input } } } as const
  const { output } = (await build(config)) as Rolldown.RolldownOutput
  const modules = output.flatMap((file) => (file.type === 'chunk' && file.isEntry ? Object.entries(file.modules) : []))
  return modules.flatMap(([id, { renderedLength }]) => (renderedLength > 0 ? id : [])).join('\n')
}

test('publint finds nothing', async () => {
  const { messages, pkg } = await publint({ pkgDir: installed(), pack: false, strict: true })
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([])
})

test('are-the-types-wrong finds nothing', async () => {
  // It reads every entry as JavaScript, which a stylesheet is not.
  const stylesheets = ['styles.css', 'styles.layer.css', 'dist/styles.css']
  const args = [inject('tarball'), '--no-definitely-typed', '--exclude-entrypoints', ...stylesheets]
  expect(await run(fromRoot('node_modules/.bin/attw'), args)).toContain('No problems found')
})

test('exports the stylesheet in a cascade layer too', async () => {
  const path = await runNode('commonjs', "console.log(require.resolve('machine-dropzone/styles.layer.css'))")
  expect(readFileSync(path.trim(), 'utf8')).toBe(inCascadeLayer(readFileSync(installed('dist/styles.css'), 'utf8')))
})

test('holds the build, the licence and the README, and nothing else', () => {
  expect(readdirSync(installed()).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json'])
})

test("only the React entries say 'use client'", () => {
  const scripts = readdirSync(installed('dist'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.c?js$/.test(name),
  )
  const marked = scripts.filter((name) =>
    /^(["']use strict["'];\s*)?["']use client["']/.test(readFileSync(installed(`dist/${name}`), 'utf8')),
  )
  expect(marked.sort()).toEqual([
    'compat/react-dropzone/index.cjs',
    'compat/react-dropzone/index.js',
    'components/renderless/index.cjs',
    'components/renderless/index.js',
    'devtools/index.cjs',
    'devtools/index.js',
    'editor/index.cjs',
    'editor/index.js',
    'index.cjs',
    'index.js',
  ])
})

test("an app's production build leaves out the warnings, and keeps the charts' descriptions and the checks", async () => {
  const input = app.path('development.js')
  writeFileSync(input, "export * from 'machine-dropzone'; export * as layer from 'machine-dropzone/react-dropzone'")
  const textsIn = async (mode: string) => {
    const define = { 'process.env.NODE_ENV': JSON.stringify(mode) }
    const options = { write: false, rolldownOptions: { input, preserveEntrySignatures: 'strict' } } as const
    const { output } = (await build({
      root: app.root,
      logLevel: 'error',
      define,
      build: options,
    })) as Rolldown.RolldownOutput
    const code = output.map((file) => (file.type === 'chunk' ? file.code : '')).join()
    return ['Bytes are leaving.', '> ignores', 'check its spelling', 'must be 0 or more'].map((text) =>
      code.includes(text),
    )
  }
  expect(await textsIn('development')).toEqual([true, true, true, true])
  expect(await textsIn('production')).toEqual([true, false, false, true])
})

test('every entry loads on a server, with the same exports as ESM and as CommonJS', async () => {
  const body = `for (const name of ${JSON.stringify(specifiers)}) console.log(name, Object.keys(await load(name)).sort().join())`
  const listing = await runNode('module', body)
  expect(listing.trim().split('\n')).toEqual(specifiers.map((name) => expect.stringMatching(`^${name} \\w`)))
  expect(await runNode('commonjs', body)).toBe(listing)
})

test.each(['module', 'commonjs'] as const)('renders on a server with no warning, as %s', async (format) => {
  const output = await runNode(
    format,
    `const { default: Dropzone, MachineDropzone } = await load('machine-dropzone')
    const { createElement } = await load('react')
    const { renderToString } = await load('react-dom/server')
    const html = renderToString(createElement(Dropzone, { getUploadParams: () => ({ url: '/upload' }) }))
    const paths = await load('machine-dropzone/dist/Dropzone')
    console.log(JSON.stringify({ html, same: Dropzone === MachineDropzone && Dropzone === paths.default }))`,
  )
  expect(JSON.parse(output)).toEqual({ html: expect.stringContaining('Drag Files or Click to Browse'), same: true })
})

test("every entry's declarations compile under Node's own resolution, in both formats", async () => {
  const source = specifiers.map((name, index) => `export * as entry${index} from '${name}'`).join('\n')
  for (const name of ['entries.mts', 'entries.cts']) writeFileSync(app.path(name), source)
  const options = ['--strict', '--noEmit', '--module', 'node16', '--types', 'node']
  expect(await app.exec('tsc', ...options, 'entries.mts', 'entries.cts')).toBe('')
})

test('useDropzone alone leaves the upload engine out', async () => {
  const engine = /fileMachine|dropzoneMachine|createUploader|dist\/transports\//
  expect(await bundledFiles('MachineDropzone', 'machine-dropzone')).toMatch(engine)
  expect(await bundledFiles('useDropzone', 'machine-dropzone')).not.toMatch(engine)
})

test('the S3 adapter brings nothing of the server', async () => {
  const files = await bundledFiles('s3Adapter', 'machine-dropzone/s3')
  expect(files).toContain('dist/transports/s3/')
  expect(files).not.toMatch(/dist\/server\/|@aws-sdk|@smithy|valibot/)
})

test("the endpoint's adapter brings nothing of the handler, and the component only what loads it", async () => {
  const server = /dist\/(handler|server)\/|@aws-sdk|@smithy|valibot|file-type/
  const files = await bundledFiles('endpointAdapter', 'machine-dropzone/endpoint')
  expect(files).toContain('dist/transports/endpoint/')
  expect(files).not.toMatch(server)
  const component = await bundledFiles('MachineDropzone', 'machine-dropzone')
  expect(component).not.toContain('dist/transports/endpoint/')
  expect(component).not.toMatch(server)
})

test('only those who import the editor get it, and it brings neither the engine nor a stylesheet', async () => {
  expect(await bundledFiles('MachineDropzone', 'machine-dropzone')).not.toMatch(/dist\/editor\/|react-image-crop/)
  const files = await bundledFiles('imageEditor', 'machine-dropzone/editor')
  expect(files).toContain('/react-image-crop/')
  expect(files).not.toMatch(/dist\/machines\/|\/xstate\/|\.css/)
})

test('the machines need no React', async () => {
  const files = await bundledFiles('createUploader', 'machine-dropzone/machines')
  expect(files).toContain('/xstate/')
  expect(files).not.toContain('/react/')
})

test('the machines entry has attachDropzone and the file helpers, and loads no React', async () => {
  const output = await runNode(
    'commonjs',
    `const names = Object.keys(load('machine-dropzone/machines')).sort()
    console.log(JSON.stringify({ names, modules: Object.keys(require.cache).join() }))`,
  )
  const { names, modules } = JSON.parse(output)
  expect(names).toEqual([
    'UploadError',
    'acceptPatternsToInputAccept',
    'accepts',
    'attachDropzone',
    'composeValidators',
    'compressImage',
    'createUploader',
    'displayName',
    'dropzoneMachine',
    'fileMachine',
    'formatBytes',
    'formatDuration',
    'formatFileSize',
    'getFilesFromEvent',
    'ignoreRepeats',
    'imageDimensions',
    'isFileAccepted',
    'readFile',
    'relativePathOf',
    'validateFiles',
  ])
  expect(modules).toContain('/xstate/')
  expect(modules).not.toMatch(/\/react(-dom)?\//)
})
