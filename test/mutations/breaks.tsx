// Run by scripts/mutations.ts. Each test breaks one thing, and passes if a generated test then fails.
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { dragMachine } from '../../src/machines/drag/dragMachine'
import { createDragPaths } from '../model/dragPaths'
import { createFilePaths } from '../model/filePaths'
import { createListPaths } from '../model/listPaths'
import { explore } from '../model/live/explore'
import { twoFilePlans } from '../model/live/plans'
import { playRandomRuns } from '../model/live/randomRuns'
import { sourceBreaks } from './sourceBreaks'

/** Every catch waits this long. A failure counts only if the same test passes once the break is undone. */
const PATIENCE = 500
const paths = [...createFilePaths(PATIENCE), ...createListPaths(PATIENCE), ...createDragPaths()]
const explorations = twoFilePlans.map((plan) => ({ description: `exploring ${plan.name}`, test: () => explore(plan) }))
const randomRuns = { description: 'random runs', test: () => playRandomRuns({ seed: 1, endOnFailure: true }) }

/** For each guard's break, the paths whose live actors got the other answer from that guard. */
const pathsThatCouldCatch = new Map()
let runningPath
let caught = 0

for (const machine of [fileMachine, dropzoneMachine, dragMachine]) {
  const { guards } = machine.implementations
  // A broken guard can leave two states handing over to each other for ever.
  machine.options = { ...machine.options, maxIterations: 1000 }
  for (const [name, guard] of Object.entries(guards)) {
    const breakName = (answer) => `${machine.id}: ${name} is always ${answer}`
    for (const answer of [true, false]) pathsThatCouldCatch.set(breakName(answer), new Set())
    guards[name] = (...args) => {
      if (globalThis.activeBreak === breakName(true)) return true
      if (globalThis.activeBreak === breakName(false)) return false
      const answer = guard(...args)
      if (runningPath) pathsThatCouldCatch.get(breakName(!answer)).add(runningPath)
      return answer
    }
  }
}

const passes = (path) =>
  path.test().then(
    () => true,
    () => false,
  )

beforeAll(async () => {
  for (runningPath of paths) if (!(await passes(runningPath))) await runningPath.test()
  runningPath = undefined
})

async function findCatcher(name, candidates) {
  for (const path of candidates) {
    globalThis.activeBreak = name
    const isMissed = await passes(path)
    globalThis.activeBreak = undefined
    if (!isMissed && (await passes(path))) return path
  }
  return undefined
}

/** Neighbouring paths are alike, so a stride through them meets every kind early. */
const spreadOut = (all) =>
  Array.from({ length: 16 }, (_, start) => all.filter((_, index) => index % 16 === start)).flat()

const breaks = [...pathsThatCouldCatch.keys(), ...Object.keys(sourceBreaks)]

for (const name of breaks) {
  test(name, async () => {
    const candidates = pathsThatCouldCatch.has(name)
      ? spreadOut([...pathsThatCouldCatch.get(name)])
      : [...explorations, randomRuns, ...paths]
    const catcher = await findCatcher(name, candidates)
    expect(catcher, 'No generated test fails').toBeDefined()
    caught++
    process.stdout.write(`${name}\n    caught by ${catcher.description}\n`)
  })
}

afterAll(() => void process.stdout.write(`\n${caught} of ${breaks.length} breaks were caught.\n`))
