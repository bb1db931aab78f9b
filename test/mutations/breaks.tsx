// Run by scripts/mutations.ts. Each test breaks one thing, and passes if a generated test then fails.
import { dropzoneMachine, fileMachine } from 'machine-dropzone/machines'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { dragMachine } from '../../src/machines/drag/dragMachine'
import { readingMachine } from '../../src/machines/reading/readingMachine'
import { createDropzoneActorPaths } from '../model/actors/dropzonePaths'
import { createFileActorPaths } from '../model/actors/filePaths'
import { plainGuardsOf } from '../model/definition'
import { createDragPaths } from '../model/dragPaths'
import { createOraclePaths } from '../model/filePaths'
import { createListPaths } from '../model/listPaths'
import { explore } from '../model/live/explore'
import { twoFilePlans } from '../model/live/plans'
import { playRandomRuns } from '../model/live/randomRuns'
import { oracleFor } from '../model/oracle'
import { createReadingPaths } from '../model/readingPaths'
import { sourceBreaks } from './sourceBreaks'

/** Every catch waits this long. A failure counts only if the same test passes once the break is undone. */
const PATIENCE = 500
/** Far more than any path sends to the dropzone without a pause. */
const MOST_EVENTS_IN_A_TASK = 10_000

// No shipped guard has a say in these, so they are what they would be with the break in the source.
const paths = [
  ...createOraclePaths(PATIENCE),
  ...createListPaths(PATIENCE),
  ...createDragPaths(),
  // Its chart waits a moment before anything shows.
  ...createReadingPaths(4 * PATIENCE),
  ...createFileActorPaths({ guardsFor: oracleFor }),
]
/** The shipped guards find these paths, so they are found anew under each break. */
const dropzoneActorPaths = {
  description: 'the paths of the dropzone actor',
  async test() {
    for (const path of createDropzoneActorPaths()) await path.test()
  },
}
const explorations = twoFilePlans.map((plan) => ({ description: `exploring ${plan.name}`, test: () => explore(plan) }))
const randomRuns = { description: 'random runs', test: () => playRandomRuns({ seed: 1, endOnFailure: true }) }

/** For each guard's break, the paths whose live actors got the other answer from that guard. */
const pathsThatCouldCatch = new Map()
let runningPath
let caught = 0

for (const machine of [fileMachine, dropzoneMachine, dragMachine, readingMachine]) {
  const { guards } = machine.implementations
  // A broken guard can leave two states handing over to each other for ever. `provide` reads the config.
  machine.options = { ...machine.options, maxIterations: 1000 }
  machine.config.options = machine.options
  // A `not` looks its guard up by name, so it is broken along with that guard.
  for (const [name, guard] of Object.entries(plainGuardsOf(machine))) {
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

// A broken guard can also have every `step` lead to another, which would hang this run as it would hang a test.
const takeStep = dropzoneMachine.transition
let eventsInThisTask = 0
dropzoneMachine.transition = (...args) => {
  if (eventsInThisTask === 0) setImmediate(() => (eventsInThisTask = 0))
  eventsInThisTask++
  if (eventsInThisTask > MOST_EVENTS_IN_A_TASK) throw new Error('The dropzone never comes to rest')
  return takeStep(...args)
}

const passes = (path) =>
  path.test().then(
    () => true,
    () => false,
  )

beforeAll(async () => {
  for (runningPath of paths) if (!(await passes(runningPath))) await runningPath.test()
  runningPath = undefined
  await dropzoneActorPaths.test()
})

async function findCatcher(name, candidates) {
  for (const path of candidates) {
    globalThis.activeBreak = name
    const isMissed = await passes(path)
    globalThis.activeBreak = undefined
    // The dropzone's paths wait for nothing, so it is enough that they passed before the first break.
    if (!isMissed && (path === dropzoneActorPaths || (await passes(path)))) return path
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
      ? [...spreadOut([...pathsThatCouldCatch.get(name)]), dropzoneActorPaths]
      : [...explorations, randomRuns, ...paths]
    const catcher = await findCatcher(name, candidates)
    expect(catcher, 'No generated test fails').toBeDefined()
    caught++
    process.stdout.write(`${name}\n    caught by ${catcher.description}\n`)
  })
}

afterAll(() => {
  process.stdout.write(`\n${caught} of ${breaks.length} breaks were caught.\n`)
})
