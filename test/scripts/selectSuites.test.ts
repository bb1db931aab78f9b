import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { changesSince, type Changes } from '../../scripts/ci/changes'
import { selectSuites } from '../../scripts/ci/selectSuites'
import { slowSuites } from '../../scripts/ci/suites'
import { closeAfterTest } from '../support/fixtures'
import { createTempFolder } from '../support/tempFolder'

const everySuite = slowSuites.map(({ script }) => script)
const selectedBy = (changes: Changes) => selectSuites(changes).flatMap(({ suite, runs }) => (runs ? suite.script : []))

describe('a change selects the suites that depend on it', () => {
  test.each([
    ['src/utils/accept.ts', everySuite],
    ['package-lock.json', everySuite],
    ['.ci/run', everySuite],
    ['test/machines/helpers.ts', everySuite],
    ['new-folder/notes.md', everySuite],
    ['docs/guides/tus.md', ['test:chromium', 'test:package', 'test:next', 'test:s3', 'test:site']],
    ['README.md', ['test:chromium', 'test:package', 'test:next', 'test:s3', 'test:site']],
    ['registry/ui/dropzone.tsx', everySuite],
    ['site/sidebar.ts', ['test:package', 'test:site']],
    ['site/index.md', ['test:package', 'test:site']],
    ['test/site/pages.test.ts', ['test:site']],
    ['test/browser/s3.test.ts', ['test:chromium', 'test:translated', 'test:s3']],
    ['test/machines/clock.test.ts', ['test:oldest-xstate']],
    ['test/hooks/usePaste.test.tsx', []],
    ['bench/run.ts', []],
  ])('%s', (path, scripts) => {
    expect(selectedBy({ since: 'main', paths: [path] })).toEqual(scripts)
  })

  test('and the reason names it', () => {
    const [choice] = selectSuites({ since: 'main', paths: ['bench/run.ts', 'src/a.ts', 'src/b.ts'] })
    expect(choice).toMatchObject({ runs: true, reason: 'src/a.ts and 1 more changed since main' })
  })
})

function gitIn(cwd: string) {
  const settings = ['user.name=test', 'user.email=test@example.test', 'commit.gpgSign=false'].flatMap((s) => ['-c', s])
  return (...args: string[]) => execFileSync('git', [...settings, ...args], { cwd, stdio: 'pipe' })
}

/** A fresh clone of a repository with one commit. */
function freshClone() {
  const origin = closeAfterTest(createTempFolder({ 'src/a.ts': 'a', 'src/b.ts': 'b', 'docs/c.md': 'c' }))
  for (const args of [
    ['init', '-b', 'main'],
    ['add', '.'],
    ['commit', '-m', 'Land'],
  ])
    gitIn(origin.root)(...args)
  const clone = closeAfterTest(createTempFolder())
  const git = gitIn(clone.root)
  git('clone', origin.root, '.')
  return { ...clone, git }
}

test('commits, edits, new files and both ends of a move are changes', () => {
  const { root, path, git } = freshClone()
  git('mv', 'src/a.ts', 'docs/a.ts')
  git('commit', '-m', 'Move')
  writeFileSync(path('docs/c.md'), 'edited')
  writeFileSync(path('src/né w.ts'), '')
  expect(changesSince('origin/main', root)).toEqual({
    since: 'origin/main',
    paths: ['docs/a.ts', 'docs/c.md', 'src/a.ts', 'src/né w.ts'],
  })
})

describe('every suite runs', () => {
  test('in a fresh clone, where origin/main is HEAD', () => {
    const changes = changesSince('origin/main', freshClone().root)
    expect(changes).toEqual({ whyAll: 'the landed commit is unknown: origin/main is HEAD itself' })
    expect(selectedBy(changes)).toEqual(everySuite)
  })

  test('if there is no such commit', () => {
    expect(selectedBy(changesSince('origin/gone', freshClone().root))).toEqual(everySuite)
  })

  test('if HEAD does not descend from the commit', () => {
    const { root, git } = freshClone()
    git('commit', '--amend', '-m', 'Rewrite')
    expect(selectedBy(changesSince('origin/main', root))).toEqual(everySuite)
  })

  test('outside a repository', () => {
    expect(selectedBy(changesSince('origin/main', closeAfterTest(createTempFolder()).root))).toEqual(everySuite)
  })
})
