import { dropzoneMachine } from 'machine-dropzone/machines'
import { expect } from 'vitest'
import { createActor } from 'xstate'
import { statusOf } from '../../../src/files/states'
import { effectsOf } from '../definition'
import { commonMoves, entriesOf, MANY, scenarios } from './dropzoneMoves'
import { describePath, findPaths } from './findPaths'
import { LiveActor } from './LiveActor'

/** All of a snapshot that bears on where a move leads. Ids differ from run to run, so names stand for them. */
function keyOf(snapshot) {
  const { files, intake, slots, totals, createdFiles, options, store, outbox, pace, asking } = snapshot.context
  const entries = entriesOf(snapshot)
  const placeOf = (file) => entries.findIndex(({ id }) => id === file.id)
  return {
    value: snapshot.value,
    entries: entries.map(({ context, state, actorRef }) => [context.name, state, files.includes(actorRef)]),
    batches: intake.batches.values().map((batch) => batch.files.slice(batch.offered).map(({ name }) => name)),
    letters: outbox.values().map(({ to, event }) => [placeOf(to), event.type]),
    awaited: pace.awaited && [placeOf(pace.awaited), pace.awaited.isAsked],
    isStepping: pace.isStepping,
    limit: slots.autoLimit,
    round: [totals.begun > 0, totals.succeeded > 0],
    facts: [slots.isOnHold, createdFiles, options.storedFiles.length, !store, asking.length],
  }
}

function detailOf(snapshot) {
  const kinds = entriesOf(snapshot).map(({ state, replaces }) => (replaces ? 'replacing' : statusOf(state)))
  const { outbox, intake, pace, slots } = snapshot.context
  const uploadsAtRest = slots.inUse > 0 && !pace.isStepping
  return [[...new Set(kinds)].sort(), outbox.first?.event.type, intake.arriving >= MANY, uploadsAtRest]
}

function checkMove({ isCommand, check }, before, live) {
  if (!(isCommand && before.matches('closing'))) return check(before, live)
  expect(live.snapshot.context, 'the context of a dropzone that is closing').toBe(before.context)
  expect([...live.emitted, ...live.sent]).toEqual([])
}

/** The other effects always run. */
const RUNS_WHILE = {
  warnOnLeave: (now) => now.matches('busy'),
  keepAwake: (now) => now.matches('busy'),
  timeSlice: (now) => now.matches('busy.admitting'),
  waitForPaint: (now) => now.matches('busy.yielding'),
  removal: (now) => now.context.asking.length > 0,
}

function checkAtRest({ snapshot, running }) {
  const { files, options } = snapshot.context
  const effects = effectsOf(dropzoneMachine).filter((name) => RUNS_WHILE[name]?.(snapshot) ?? true)
  expect([...running.keys()].sort()).toEqual(snapshot.status === 'active' ? effects.sort() : [])
  expect(files.length).toBeLessThanOrEqual(options.maxFiles)
}

async function replay(steps, { input, snapshot, moves }, watch) {
  const live = new LiveActor(dropzoneMachine, { input, snapshot }, watch)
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
  return Object.entries(scenarios).flatMap(([name, [input, ownMoves, { isRestored } = {}]]) => {
    const snapshot = isRestored
      ? JSON.parse(JSON.stringify(createActor(dropzoneMachine, { input }).getPersistedSnapshot()))
      : undefined
    const walk = { machine: dropzoneMachine, input, snapshot, moves: { ...commonMoves, ...ownMoves }, keyOf, detailOf }
    // Each scenario takes all of its routes: a wrong guard could make them look like those of another.
    return findPaths(walk).map((steps) => ({
      description: describePath(name, steps),
      test: () => replay(steps, walk, watch),
    }))
  })
}
