import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { fromRoot } from '../../scripts/project'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'

const CIRCLE = 'import(no-cycle)'
const RESTRICTED = 'eslint(no-restricted-imports)'

/** From the top down. */
const LAYERS =
  `testing compat components hooks uploader machines concurrency inspection options files persist transports
  utils`.split(/\s+/)

/** Runs the project's linter and settings on these files alone. Gives the rule behind each complaint. */
function lint(files: Record<string, string>): string[] {
  const config = readFileSync(fromRoot('.oxlintrc.json'), 'utf8')
  const folder = closeAfterTest(createTempFolder({ ...files, '.oxlintrc.json': config }))
  const command = [fromRoot('node_modules/oxlint/bin/oxlint'), '--deny-warnings', '--format=json']
  const { status, stdout } = spawnSync(process.execPath, command, { cwd: folder.root, encoding: 'utf8' })
  const report: { diagnostics: { code: string }[]; number_of_files: number } = JSON.parse(stdout)
  expect(report.number_of_files).toBe(Object.keys(files).length)
  expect(status).toBe(report.diagnostics.length > 0 ? 1 : 0)
  return report.diagnostics.map(({ code }) => code)
}

const valueFrom = (path: string): string => `import { value } from '${path}'\nexport const copy = value`
const typeFrom = (path: string): string => `import type { Shape } from '${path}'\nexport type Copy = Shape`
const importsOf = (paths: string[]): string => paths.map((path) => `import '${path}'`).join('\n')

describe('a circle', () => {
  test('of values is refused', () => {
    const files = {
      'src/utils/first.ts': `${valueFrom('./second')}\nexport { copy as value }`,
      'src/utils/second.ts': `${valueFrom('./first')}\nexport { copy as value }`,
    }
    expect(lint(files)).toEqual([CIRCLE, CIRCLE])
  })

  test('of types only is refused', () => {
    const files = {
      'src/utils/first.ts': `${typeFrom('./second')}\nexport type Shape = string`,
      'src/utils/second.ts': `${typeFrom('./third')}\nexport type Shape = string`,
      'src/utils/third.ts': `${typeFrom('./first')}\nexport type Shape = string`,
    }
    expect(lint(files)).toEqual([CIRCLE, CIRCLE, CIRCLE])
  })
})

describe.each(LAYERS.slice(1))('%s', (layer) => {
  const above = LAYERS.slice(0, LAYERS.indexOf(layer))
  const below = LAYERS.slice(LAYERS.indexOf(layer) + 1)

  test.each([...above, 'devtools'])('may not import %s', (upper) => {
    const files = {
      [`src/${layer}/value.ts`]: valueFrom(`../${upper}/module`),
      [`src/${layer}/type.ts`]: typeFrom(`../${upper}/module`),
      [`src/${layer}/folder.ts`]: valueFrom(`../${upper}`),
      [`src/${layer}/lazy.ts`]: `export const loading = import('../${upper}/module')`,
      [`src/${layer}/inner/deep.ts`]: valueFrom(`../../${upper}/inner/module`),
    }
    expect(lint(files)).toEqual(Object.keys(files).map(() => RESTRICTED))
  })

  test("may not go up through the package's entries", () => {
    const entries = ['machine-dropzone', 'machine-dropzone/machines', '../index', '..']
    expect(lint({ [`src/${layer}/module.ts`]: importsOf(entries) })).toEqual(entries.map(() => RESTRICTED))
  })

  test('may import its own layer and those below', () => {
    const paths = ['./sibling', ...below.map((lower) => `../${lower}/module`)]
    expect(lint({ [`src/${layer}/module.ts`]: importsOf(paths) })).toEqual([])
  })
})

describe.each(['compat', 'components', 'hooks'])('of the machines, %s', (layer) => {
  const lintImportsOf = (modules: string[]): string[] =>
    lint({ [`src/${layer}/module.ts`]: importsOf(modules.map((module) => `../machines/${module}`)) })

  test('may not use the insides', () => {
    const insides = [
      'file/fileMachine',
      'file/effects/sendBytes',
      'dropzone/types',
      'dropzone',
      'removal/removalMachine',
    ]
    expect(lintImportsOf(insides)).toEqual(insides.map(() => RESTRICTED))
  })

  test('may use the public side', () => {
    const paths = ['../uploader/selectors', '../uploader/throttle', '../files/fileWithMeta', '../machines/drag/types']
    expect(lint({ [`src/${layer}/module.ts`]: importsOf(paths) })).toEqual([])
  })
})

test('components may import the old prop names, which may not import them back', () => {
  expect(lint({ 'src/components/module.ts': valueFrom('../compat/legacyProps') })).toEqual([])
  expect(lint({ 'src/compat/legacyProps.ts': typeFrom('../components/partProps') })).toEqual([RESTRICTED])
  expect(lint({ 'src/compat/legacyHandle.ts': valueFrom('../hooks/useDrag') })).toEqual([RESTRICTED])
  expect(lint({ 'src/components/module.ts': valueFrom('../compat/rduParts') })).toEqual([RESTRICTED])
})

test.each(['editor', 'locales'])('%s may take only words and types from the components', (layer) => {
  const module = `src/${layer}/module.ts`
  expect(lint({ [module]: valueFrom('../components/words/formats') })).toEqual([])
  expect(lint({ [module]: typeFrom('../components/zone/editorView') })).toEqual([])
  const folders = readdirSync(fromRoot('src/components'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !['words', 'styles'].includes(entry.name))
    .map(({ name }) => `../components/${name}/module`)
  const paths = ['../components/ZoneContext', ...folders]
  expect(lint({ [module]: importsOf(paths) })).toEqual(paths.map(() => RESTRICTED))
})

test.each(LAYERS.slice(LAYERS.indexOf('uploader')))('%s may not import React', (layer) => {
  expect(lint({ [`src/${layer}/module.ts`]: valueFrom('react') })).toEqual([RESTRICTED])
})

describe('the server', () => {
  test.each(LAYERS.slice(1))('may not be imported by %s', (layer) => {
    const files = { [`src/${layer}/module.ts`]: importsOf(['../server', '../server/keys']) }
    expect(lint(files)).toEqual([RESTRICTED, RESTRICTED])
  })

  test('shares only types and utils with the browser', () => {
    const shared = {
      'src/server/type.ts': typeFrom('../transports/s3/types'),
      'src/server/util.ts': valueFrom('../utils/accept'),
    }
    expect(lint(shared)).toEqual([])
    const paths = [...LAYERS.slice(0, -1).map((layer) => `../${layer}/module`), '../index', 'react']
    const files = Object.fromEntries(paths.map((path, index) => [`src/server/module${index}.ts`, valueFrom(path)]))
    expect(lint(files)).toEqual(paths.map(() => RESTRICTED))
  })

  test("may not import Node's modules", () => {
    expect(lint({ 'src/server/module.ts': valueFrom('node:crypto') })).toEqual(['import(no-nodejs-modules)'])
  })
})

describe('the handler', () => {
  test.each(LAYERS.slice(1))('may not be imported by %s', (layer) => {
    expect(lint({ [`src/${layer}/module.ts`]: importsOf(['../handler/routes']) })).toEqual([RESTRICTED])
  })

  test("uses neither the browser's code nor /server, and Node's modules only in a storage", () => {
    const paths = ['../../transports/reply', '../../server/keys', 'node:crypto']
    expect(lint({ 'src/handler/http/module.ts': importsOf(paths) }).sort()).toEqual([
      RESTRICTED,
      RESTRICTED,
      'import(no-nodejs-modules)',
    ])
    expect(lint({ 'src/handler/storage/disk/module.ts': importsOf(['node:fs']) })).toEqual([])
  })
})

test('an inline import of a type is refused, since the other rules cannot see it', () => {
  const files = { 'src/utils/module.ts': "export type Copy = import('../hooks/module').Shape" }
  expect(lint(files)).toEqual(['typescript(consistent-type-imports)'])
})
