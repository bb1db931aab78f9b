import { execFileSync } from 'node:child_process'

/** The paths that have changed, or the reason to assume that everything has. */
export type Changes = { since: string; paths: string[] } | { whyAll: string }

/** Compares the working tree in `root`, with its new files, to the commit that has landed. */
export function changesSince(landed: string, root: string): Changes {
  const git = (...args: string[]): string => execFileSync('git', args, { cwd: root, encoding: 'utf8', stdio: 'pipe' })
  const unknown = (why: string): Changes => ({ whyAll: `the landed commit is unknown: ${landed} ${why}` })

  let commit: string
  try {
    commit = git('rev-parse', '--verify', '--end-of-options', `${landed}^{commit}`).trim()
    git('merge-base', '--is-ancestor', commit, 'HEAD')
  } catch {
    return unknown('is not in the history of HEAD')
  }
  // In a fresh clone, origin/main is the very commit under test.
  if (commit === git('rev-parse', 'HEAD').trim()) return unknown('is HEAD itself')

  // A file that has moved counts in both places.
  const changed = git('diff', '--name-only', '--no-renames', '-z', commit, '--')
  const added = git('ls-files', '--others', '--exclude-standard', '-z')
  return { since: landed, paths: (changed + added).split('\0').filter(Boolean) }
}
