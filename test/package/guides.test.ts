// Runs the first steps of the tus and S3 guides as they are written, apart from the port and the bucket's name.
import { readFileSync, writeFileSync } from 'node:fs'
import { marked } from 'marked'
import { expect, inject, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { MIB } from '../storage/content'
import { noiseFile } from '../storage/fixtures'
import { closeAfterTest, shareBrowser } from '../support/fixtures'
import { freePort, startProcess, type RunningProcess } from '../support/processes'
import { serve } from '../support/serve'
import { sha256 } from '../support/uploadServer'
import { buildWithVite, createApp, ours, react, type App } from './app'
import { AWS_SDK, startBucket } from './s3'

const { browser } = shareBrowser()

function firstBlock(guide: string, language: string): string {
  const tokens = marked.lexer(readFileSync(fromRoot('docs/guides', guide), 'utf8'))
  return tokens.flatMap((token) => (token.type === 'code' && token.lang === language ? token.text : []))[0]!
}

async function installApp(client: string, packages: string[]): Promise<App> {
  const app = closeAfterTest(createApp('vite'))
  writeFileSync(app.path('App.tsx'), `${client}\nexport { Videos as App }`)
  await app.install(inject('tarball'), ...react(19), ...ours('vite', 'tsx'), ...packages)
  return app
}

async function startServer(app: App, code: string, url: string, env?: NodeJS.ProcessEnv): Promise<RunningProcess> {
  writeFileSync(app.path('server.ts'), code)
  const server = closeAfterTest(startProcess(app.path('node_modules/.bin/tsx'), ['server.ts'], { cwd: app.root, env }))
  await expect.poll(() => fetch(url)).toBeInstanceOf(Response)
  return server
}

async function upload(url: string, path: string): Promise<void> {
  const page = closeAfterTest(await browser().newPage())
  await page.goto(url)
  await page.locator('input.dzu-input').setInputFiles(path)
  await expect.poll(() => page.locator('.dzu-previewContainer').getAttribute('data-status')).toBe('done')
}

test('the tus guide stores a file', async () => {
  const port = await freePort()
  const block = (language: string): string => firstBlock('tus.md', language).replace('1080', port)
  const app = await installApp(block('tsx'), ours('@tus/server', '@tus/file-store', 'tus-js-client'))
  const server = await startServer(app, block('ts'), `http://127.0.0.1:${port}`)
  const site = closeAfterTest(await serve(await buildWithVite(app)))

  const file = noiseFile(MIB)
  await upload(site.url, file.path)
  const stored = await server.printed(/(?<=Stored video\.bin as )\S+/)
  expect(sha256(readFileSync(app.path(stored)))).toBe(file.sha256)
})

test('the S3 guide uploads in development, and lets nobody in otherwise', async () => {
  const app = await installApp(firstBlock('s3.md', 'tsx'), [...AWS_SDK, ...ours('express')])
  await app.exec('vite', 'build')
  const { env } = await startBucket()
  writeFileSync(app.path('route.ts'), firstBlock('s3.md', 'ts').replace('my-bucket', env.S3_BUCKET))

  /** Express stands in for Next.js, which next.test.ts covers. */
  async function serveIn(NODE_ENV: string): Promise<string> {
    const port = await freePort()
    const code = `
      import express from 'express'
      import { toNodeHandler } from 'machine-dropzone/server'
      import { POST } from './route'
      express().use('/api/upload', toNodeHandler(POST)).use(express.static('dist')).listen(${port}, '127.0.0.1')`
    const url = `http://127.0.0.1:${port}`
    await startServer(app, code, url, { ...env, NODE_ENV })
    return url
  }

  await upload(await serveIn('development'), noiseFile(9 * MIB).path)
  const reply = await fetch(`${await serveIn('production')}/api/upload/signPut`, { method: 'POST', body: '{}' })
  expect(reply.status).toBe(401)
})
