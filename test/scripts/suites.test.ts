import { execSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { relative, sep } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import manifest from '../../package.json'
import { dependsOn } from '../../scripts/ci/selectSuites'
import { slowSuites } from '../../scripts/ci/suites'
import { fromRoot, projectRoot } from '../../scripts/project'

interface Listed {
  path: string
  project?: string
}

// scripts/test-s3.ts starts the servers, and then Vitest with this config.
const commands: Record<string, string> = { ...manifest.scripts, 'test:s3': 'vitest run -c test/s3/vitest.config.ts' }
const withSlashes = (path: string): string => path.replaceAll(sep, '/')

/** Asks Vitest which files a command would run. */
function filesOf(command: string): Listed[] {
  if (!command.startsWith('vitest run')) return []
  const list = `${command.replace('vitest run', 'node node_modules/vitest/vitest.mjs list')} --filesOnly --json`
  const files = JSON.parse(execSync(list, { cwd: projectRoot, encoding: 'utf8', stdio: 'pipe' }))
  return files.map(({ file, projectName }) => ({
    path: withSlashes(relative(projectRoot, file)),
    project: projectName,
  }))
}

const filesByScript = new Map<string, Listed[]>()

beforeAll(() => {
  for (const script of ['test', ...slowSuites.map((suite) => suite.script)])
    filesByScript.set(script, filesOf(commands[script]!))
}, 180_000)

test('every test file belongs to a suite that CI runs', () => {
  const testFiles = readdirSync(fromRoot('test'), { recursive: true, encoding: 'utf8' })
    .map((name) => `test/${withSlashes(name)}`)
    // The tests in the apps are run by those apps.
    .filter(
      (path) => /\.(test|spec)(-d)?\.[cm]?[jt]sx?$/.test(path) && !/\/node_modules\/|^test\/package\/apps\//.test(path),
    )
  const inSuites = new Set([...filesByScript.values()].flat().map(({ path }) => path))
  expect(testFiles).toContain('test/scripts/suites.test.ts')
  expect(testFiles.filter((path) => !inSuites.has(path))).toEqual([])
})

test('the scripts that divide vite.config.ts run each file in each of its projects, once', () => {
  const names = (files: Listed[]) => files.map(({ path, project }) => `${project}: ${path}`).sort()
  const divided = [...filesByScript].flatMap(([script, files]) =>
    / (-c|--config) /.test(commands[script]!) ? [] : files,
  )
  expect(names(divided)).toEqual(names(filesOf('vitest run')))
})

test.each(slowSuites)('$script runs when one of its test files changes', (suite) => {
  expect(filesByScript.get(suite.script)!.filter(({ path }) => !dependsOn(suite, path))).toEqual([])
})

test('a suite runs when the site changes, if one of its tests builds it', () => {
  const buildsSite = ({ path }: Listed) => readFileSync(fromRoot(path), 'utf8').includes('buildAndServeSite')
  const suites = slowSuites.filter(({ script }) => filesByScript.get(script)!.some(buildsSite))
  expect(suites).not.toEqual([])
  expect(suites.filter((suite) => !dependsOn(suite, 'site/sidebar.ts'))).toEqual([])
})

test('CI knows every test script, bar those that are run by hand', () => {
  const unknown = Object.keys(commands).filter((script) => script.startsWith('test:') && !filesByScript.has(script))
  expect(unknown.sort()).toEqual(['test:endpoint-faults', 'test:faults', 'test:large'])
})

test('npm test includes a browser', () => {
  expect(filesByScript.get('test')).toContainEqual({
    path: 'test/browser/demo.test.ts',
    project: 'smoke',
  })
})
