// With `--against <commit>`, every run of this package is repeated on that commit's source, in the same round.
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Alias } from 'vite'
import { aliasesIn, fromRoot, projectRoot } from '../scripts/project'

/** A figure may be this many times the baseline's, or that share of it if more is better. */
export const TOLERANCE = 1.1
const MORE_IS_BETTER = ['speed']
/** Counts that only prove that the work was done. */
const NOT_COMPARED = ['finished', 'listed', 'visibility']

export interface Comparison {
  figure: string
  ours: number
  baseline: number
  /** Over 1 is worse. */
  ratio: number
}

export const baseline = {
  /** Where the baseline's source is, if there is one. */
  aliases: undefined as Alias[] | undefined,
  /** Whether pages are being built from it at the moment. */
  isInUse: false,
  comparisons: [] as Comparison[],
}

/** Unpacks the commit's source where it finds this project's dependencies. */
export function prepareBaseline(commit: string): void {
  const folder = fromRoot('bench/.baseline')
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder)
  const archive = join(folder, 'source.tar')
  execFileSync('git', ['archive', '-o', archive, commit, 'src', 'package.json', 'tsconfig.json'], { cwd: projectRoot })
  execFileSync('tar', ['-xf', archive, '-C', folder])
  baseline.aliases = aliasesIn(folder)
}

export async function onBaseline<T>(measure: () => Promise<T>): Promise<T> {
  baseline.isInUse = true
  try {
    return await measure()
  } finally {
    baseline.isInUse = false
  }
}

export function compareWithBaseline(entrant: string, ours: object, theirs: object): void {
  for (const [name, value] of Object.entries(ours)) {
    const old = Reflect.get(theirs, name)
    if (NOT_COMPARED.includes(name) || !(value > 0 || old > 0)) continue
    const ratio = MORE_IS_BETTER.includes(name) ? old / value : value / old
    baseline.comparisons.push({ figure: `${entrant}: ${name}`, ours: value, baseline: old, ratio })
  }
}
