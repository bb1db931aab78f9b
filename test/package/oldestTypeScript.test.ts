import { writeFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, inject, test } from 'vitest'
import manifest from '../../package.json'
import { run } from '../support/processes'
import { createApp, ours } from './app'
import { AWS_SDK } from './s3'

/** The README states it. XState 5 itself needs 5.0. */
const OLDEST = 'typescript@5.0'

const RESOLUTIONS = [
  { moduleResolution: 'bundler', module: 'esnext' },
  { moduleResolution: 'node16', module: 'node16' },
  { moduleResolution: 'node', module: 'commonjs' },
]

const specifiers = Object.entries(manifest.exports)
  .filter(([, target]) => typeof target === 'object' && 'import' in target)
  .map(([path]) => manifest.name + path.slice(1))

const app = createApp('types')

beforeAll(async () => {
  await app.install(inject('tarball'), OLDEST, ...AWS_SDK, ...ours('@types/node'))
  const checks = specifiers.map((name, index) => `import * as entry${index} from '${name}'; expectTyped(entry${index})`)
  const source = [`import { expectTyped } from './expectTyped.js'`, ...checks].join('\n')
  // Under node16, the first gets the CommonJS declarations and the second the others.
  for (const name of ['entries.ts', 'entriesAsModule.mts']) writeFileSync(app.path(name), source)
})
afterAll(app.close)

function typeErrors(options: object): Promise<string> {
  const common = { strict: true, target: 'es2020', jsx: 'react-jsx', esModuleInterop: true, types: ['node'] }
  const files = ['entries.ts', 'entriesAsModule.mts', 'react.tsx', 'engine.ts', 'handler.tsx']
  return run(process.execPath, ['check.cjs', JSON.stringify({ ...common, ...options }), ...files], { cwd: app.root })
}

describe.each([18, 19])(`on ${OLDEST} with @types/react %i`, (major) => {
  beforeAll(() => app.install(`@types/react@${major}`))

  // `skipLibCheck` only leaves errors out, so what compiles without it compiles with it.
  test.concurrent.for(RESOLUTIONS)(
    'every entry has real types, under $moduleResolution',
    async (resolution, { expect }) => {
      expect(await typeErrors({ ...resolution, skipLibCheck: false })).toBe('')
    },
  )
})
