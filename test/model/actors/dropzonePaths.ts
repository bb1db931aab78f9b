import { dropzoneMachine } from 'machine-dropzone/machines'
import { expect } from 'vitest'
import { statusOf } from '../../../src/files/states'
import { effectsOf } from '../definition'
import { commonMoves, entriesOf, scenarios } from './dropzoneMoves'
import { describePath, findPaths } from './findPaths'
import { LiveActor } from './LiveActor'

/** All of a snapshot that bears on where a move leads. Ids differ from run to run, so names stand for them. */
function keyOf(snapshot) {
  const { files, intake, slots, totals, succeededBefore, createdFiles, options, store } = snapshot.context
  return {
    value: snapshot.value,
    entries: entriesOf(snapshot).map(({ context, state, actorRef }) => [context.name, state, files.includes(actorRef)]),
    batches: intake.batches.values().map((batch) => batch.files.slice(batch.offered).map(({ name }) => name)),
    limit: slots.autoLimit,
    facts: [slots.isOnHold, totals.succeededSoFar > succeededBefore, createdFiles, options.storedFiles.length, !store],
  }
}

function detailOf(snapshot) {
  const kinds = entriesOf(snapshot).map(({ state, replaces }) => (replaces ? 'replacing' : statusOf(state)))
  return [...new Set(kinds)].sort()
}

function checkMove({ isCommand, check }, before, live) {
  if (!(isCommand && before.matches('closing'))) return check(before, live)
  expect(live.snapshot.context, 'the context of a dropzone that is closing').toBe(before.context)
  expect([...live.emitted, ...live.sent]).toEqual([])
}

const ONLY_WHILE_BUSY = ['warnOnLeave', 'keepAwake']

function checkAtRest({ snapshot, running }) {
  const { files, options } = snapshot.context
  const effects = effectsOf(dropzoneMachine).filter(
    (name) => snapshot.matches('busy') || !ONLY_WHILE_BUSY.includes(name),
  )
  expect([...running.keys()].sort()).toEqual(snapshot.status === 'active' ? effects.sort() : [])
  expect(files.length).toBeLessThanOrEqual(options.maxFiles)
}

async function replay(steps, { input, moves }, watch) {
  const live = new LiveActor(dropzoneMachine, input, watch)
  for (const [index, { move, snapshot: expected }] of steps.entries()) {
    const before = live.snapshot
    if (index > 0) {
      live.make(moves[move])
      checkMove(moves[move], before, live)
    }
    expect(keyOf(live.snapshot), `after ${move}`).toEqual(keyOf(expected))
    checkAtRest(live)
  }
  live.stop()
}

export function createDropzoneActorPaths({ watch } = {}) {
  return Object.entries(scenarios).flatMap(([name, [input, ownMoves]]) => {
    const walk = { machine: dropzoneMachine, input, moves: { ...commonMoves, ...ownMoves }, keyOf, detailOf }
    // Each scenario takes all of its routes: a wrong guard could make them look like those of another.
    return findPaths(walk).map((steps) => ({
      description: describePath(name, steps),
      test: () => replay(steps, walk, watch),
    }))
  })
}
