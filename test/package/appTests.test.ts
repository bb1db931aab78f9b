// Runs docs/guides/testing.md as it is written, beside more tests of the kinds that apps have.
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { marked } from 'marked'
import { afterAll, expect, inject, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { run } from '../support/processes'
import { createApp, ours, react, type App } from './app'
import { blocksUnder } from './firstUpload'
import { AWS_SDK } from './s3'

interface Block {
  heading: string
  language: string | undefined
  text: string
}

function readBlocks(): Block[] {
  let heading = ''
  return marked.lexer(readFileSync(fromRoot('docs/guides/testing.md'), 'utf8')).flatMap((token) => {
    if (token.type === 'heading') heading = token.text
    return token.type === 'code' ? { heading, language: token.lang, text: token.text } : []
  })
}

const blocks = readBlocks()
const blockOf = (heading: string, language: string): string =>
  blocks.find((block) => block.heading === heading && block.language === language)!.text

function packagesFor(heading: string): string[] {
  return blockOf(heading, 'sh').replaceAll('npm install -D', '').trim().split(/\s+/)
}

const apps: App[] = []
afterAll(() => apps.forEach((app) => app.close()))

/** An app with each block whose first line names a file, except the other runner's. */
function createAppWithout(otherRunner: string, ...templates: string[]): App {
  const app = createApp('app-tests', ...templates)
  apps.push(app)
  for (const { heading, text } of blocks) {
    const name = /^\/\/ (\S+)\n/.exec(text)?.[1]
    if (name && heading !== otherRunner) writeFileSync(app.path(name), text)
  }
  return app
}

/** A run that fails has thrown by now. Its one warning is wanted, and shows that one about `act` would be seen. */
function expectCleanRun(output: string): void {
  for (const name of ['saves a picked file', 'a dropped file fails', 'a file that says virus']) {
    expect(output).toContain(name)
  }
  expect(output).toContain('`imageDimensions` refuses every image')
  expect(output.match(/^stderr \||^\s*console\.(warn|error)$/gm), output).toHaveLength(1)
}

const runJest = (app: App, ...args: string[]): Promise<string> =>
  app.exec('jest', ...args, '--verbose', '--no-watchman', '--testTimeout=60000', '--setupFilesAfterEnv=./patience.js')

test.concurrent('the Vitest recipe passes, in jsdom and in happy-dom', async () => {
  const app = createAppWithout('Jest')
  await app.install(inject('tarball'), ...react(19), ...packagesFor('Vitest'), 'happy-dom@21')
  const args = ['run', '--config=patient.config.mjs', '--reporter=verbose', '--testTimeout=60000']
  expectCleanRun(await app.exec('vitest', ...args))
  expectCleanRun(await app.exec('vitest', ...args, '--environment=happy-dom'))
})

test.concurrent('the Jest recipe passes', async () => {
  const app = createAppWithout('Vitest', 'jest')
  await app.install(inject('tarball'), ...react(19), ...packagesFor('Jest'), ...ours('tus-js-client'), ...AWS_SDK)
  expectCleanRun(await runJest(app))

  // The handler imports an ES module when the first file comes.
  const [, NODE_OPTIONS] = /^NODE_OPTIONS=(\S+) npx jest$/.exec(blocksUnder('Test it in Jest')[0]!)!
  const args = ['--no-watchman', '--testTimeout=60000', '--testMatch=**/storing.js']
  expect(await run(app.path('node_modules/.bin/jest'), args, { cwd: app.root, env: { NODE_OPTIONS } })).toContain(
    '1 passed',
  )
})

test.concurrent("it passes on React 18 in Jest 27 too, with Create React App's settings", async () => {
  const app = createAppWithout('Vitest', 'jest')
  for (const name of ['jest.config.cjs', 'server.test.js']) rmSync(app.path(name))
  writeFileSync(app.path('package.json'), blockOf('Create React App', 'json'))
  const packages = packagesFor('Jest').map((name) => name.replace(/^(jest.*)@30$/, '$1@27'))
  await app.install(inject('tarball'), ...react(18), ...packages, ...ours('tus-js-client'))
  expectCleanRun(await runJest(app, '--env=jsdom'))
})
