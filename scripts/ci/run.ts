// Runs the quick checks, and then the slow suites that the changes may affect. `.ci/run` starts it.
import { parseArgs } from 'node:util'
import { projectRoot } from '../project'
import { changesSince } from './changes'
import { runScript, type Result } from './runScript'
import { selectSuites } from './selectSuites'
import { quickChecks } from './suites'

const { values: options } = parseArgs({
  options: { all: { type: 'boolean' }, since: { type: 'string', default: 'origin/main' } },
})

const choices = selectSuites(options.all ? { whyAll: '--all was given' } : changesSince(options.since, projectRoot))
for (const { suite, runs, reason } of choices) console.log(`${runs ? 'Run ' : 'Skip'} ${suite.script}: ${reason}`)
const suites = choices.filter(({ runs }) => runs).map(({ suite }) => suite)

const results: Result[] = []
const allPassed = (): boolean => results.every(({ passed }) => passed)

for (const command of quickChecks) if (allPassed()) results.push(await runScript(command))

// One slow suite's failure does not stop the others, so that a long run shows every failure.
if (allPassed()) {
  for (const { script, usesOneCore } of suites) if (!usesOneCore) results.push(await runScript([script]))
  const sideBySide = suites.filter(({ usesOneCore }) => usesOneCore)
  results.push(...(await Promise.all(sideBySide.map(({ script }) => runScript([script], { holdOutput: true })))))
}

console.log()
for (const { script, passed, seconds } of results)
  console.log(`${script.padEnd(20)} ${passed ? 'passed' : 'FAILED'} in ${seconds} s`)
console.log(`${allPassed() ? 'Passed' : 'FAILED'} in ${(process.uptime() / 60).toFixed(1)} minutes.`)
process.exitCode = allPassed() ? 0 : 1
