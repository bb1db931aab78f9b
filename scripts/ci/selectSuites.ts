import type { Changes } from './changes'
import { slowSuites, type SlowSuite } from './suites'

export interface Choice {
  suite: SlowSuite
  runs: boolean
  reason: string
}

/** A suite depends on every file, bar the four kinds here. A new folder therefore runs them all. */
export function dependsOn(suite: SlowSuite, path: string): boolean {
  if (/^test\/.*\.test(-d)?\.tsx?$/.test(path)) return suite.testFiles?.test(path) ?? false
  if (/^(docs\/|[^/]*\.md$)/.test(path)) return suite.readsDocs ?? false
  if (path.startsWith('site/')) return suite.buildsSite ?? false
  return !path.startsWith('bench/')
}

function choose(suite: SlowSuite, changes: Changes): Choice {
  if ('whyAll' in changes) return { suite, runs: true, reason: changes.whyAll }
  const [first, ...others] = changes.paths.filter((path) => dependsOn(suite, path))
  if (!first) return { suite, runs: false, reason: `nothing that it depends on changed since ${changes.since}` }
  const paths = others.length > 0 ? `${first} and ${others.length} more` : first
  return { suite, runs: true, reason: `${paths} changed since ${changes.since}` }
}

export function selectSuites(changes: Changes): Choice[] {
  return slowSuites.map((suite) => choose(suite, changes))
}
