import { readFileSync, writeFileSync } from 'node:fs'
import { expect, inject, test } from 'vitest'
import { checkExamples } from '../../scripts/docChecks'
import { closeAfterTest } from '../support/fixtures'
import { run } from '../support/processes'
import { createTempFolder } from '../support/tempFolder'

function problemsOf(code: string, tarball: string): string[] {
  const folder = closeAfterTest(createTempFolder({ 'a.md': ['```ts', code, '```'].join('\n') }))
  return checkExamples([folder.path('a.md')], tarball).problems
}

/** The package, as if this entry had been left out of its `exports`. */
async function tarballWithout(entry: string): Promise<string> {
  const folder = closeAfterTest(createTempFolder())
  await run('tar', ['-xzf', inject('tarball')], { cwd: folder.root })
  const manifest = JSON.parse(readFileSync(folder.path('package/package.json'), 'utf8'))
  delete manifest.exports[entry]
  writeFileSync(folder.path('package/package.json'), JSON.stringify(manifest))
  await run('tar', ['-czf', 'changed.tgz', 'package'], { cwd: folder.root })
  return folder.path('changed.tgz')
}

test('an example that does not compile is reported at its line in the page', () => {
  const lines = [
    '```tsx',
    'const a = <p />',
    '```',
    '',
    '- In a list:',
    '  ```ts',
    '  const a = 1',
    '  a.trim()',
    '  ```',
  ]
  const folder = closeAfterTest(createTempFolder({ 'a.md': lines.join('\n') }))
  expect(checkExamples([folder.path('a.md')], inject('tarball'))).toEqual({
    count: 2,
    problems: [expect.stringMatching(/a\.md:8: .*'trim' does not exist/)],
  })
})

test("an example imports another by Next's alias", () => {
  const blocks = [
    '```ts file=lib/a.ts',
    'export const a = 1',
    '```',
    '```ts',
    "import { a } from '@/lib/a'",
    'a.trim()',
  ]
  const folder = closeAfterTest(createTempFolder({ 'a.md': [...blocks, '```'].join('\n') }))
  expect(checkExamples([folder.path('a.md')], inject('tarball')).problems).toEqual([
    expect.stringMatching(/a\.md:6: .*'trim' does not exist/),
  ])
})

test.each([
  ['./tus', "export { tusAdapter } from 'machine-dropzone/tus'"],
  ['./styles.css', "import 'machine-dropzone/styles.css'"],
])('an example fails when the source has %s and the package does not export it', async (entry, code) => {
  expect(problemsOf(code, inject('tarball'))).toEqual([])
  expect(problemsOf(code, await tarballWithout(entry))).toEqual([
    expect.stringMatching(/a\.md:2: .*Cannot find module/),
  ])
})
