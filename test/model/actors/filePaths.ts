import { setImmediate as nextTask } from 'node:timers/promises'
import { fileMachine } from 'machine-dropzone/machines'
import { expect } from 'vitest'
import { createEmptyActor } from 'xstate'
import { stateOf, statusOf } from '../../../src/files/states'
import { modelInput } from '../../../src/testing/modelFile'
import { isAllowedAfter, isAllowedForKept, isAllowedForOtherTab } from '../rules'
import { EFFECTS, fileMoves, isIn, TIMEOUT } from './fileMoves'
import { describePath, findPaths } from './findPaths'
import { LiveActor } from './LiveActor'

const failure = { code: 'http', message: 'Busy', status: 503 }

const scenarios = {
  upload: { transport: 'adapter' },
  resumable: { transport: 'resumable', retries: 1 },
  forbidden: { transport: 'adapter', forbids: true, manual: true, validates: true, retries: 1 },
  forbiddenSize: { transport: 'adapter', forbids: true, arrival: 'too_large' },
  overTotal: { transport: 'adapter', arrival: 'over_total' },
  wrongType: { transport: 'adapter', arrival: 'wrong_type' },
  tooMany: { transport: 'adapter', arrival: 'no_room' },
  stored: { transport: 'adapter', arrival: 'stored' },
  reload: { transport: 'resumable', arrival: 'unfinished' },
  keptPaused: { transport: 'resumable', arrival: 'unfinished', comesBack: 'paused' },
  keptPausedValidate: { transport: 'resumable', arrival: 'unfinished', comesBack: 'paused', validates: true },
  keptSent: { transport: 'resumable', arrival: 'unfinished', comesBack: 'failed' },
  keptSentValidate: { transport: 'resumable', arrival: 'unfinished', comesBack: 'failed', validates: true },
  keptFailed: { transport: 'resumable', arrival: 'unfinished', comesBack: 'failed', failure },
  keptFailedValidate: { transport: 'resumable', arrival: 'unfinished', comesBack: 'failed', failure, validates: true },
  tabs: { transport: 'adapter', persists: true },
  tabsResumable: { transport: 'resumable', persists: true },
  transform: { transport: 'none', transforms: true },
  editor: { transport: 'none', edits: true, transforms: true },
  editorReload: { transport: 'resumable', arrival: 'unfinished', edits: true },
  image: { transport: 'none', probes: true },
  imageValidate: { transport: 'none', probes: true, validates: true },
  process: { transport: 'adapter', processes: true },
  processForbidden: { transport: 'adapter', processes: true, forbids: true },
  processTimeout: { transport: 'adapter', processes: true, timesOut: true },
  processReload: { transport: 'adapter', processes: true, arrival: 'received' },
  stall: { transport: 'adapter', stalls: true },
  timeout: { transport: 'adapter', timesOut: true },
}

/** All of a snapshot that bears on where a move leads, and on what it must clean up. */
function keyOf(snapshot) {
  const { failures, startWhenReady, isTransformed, isUnverified, attempt, checkpoint, borrowed } = snapshot.context
  const { edited, rules, awaitsProcess } = snapshot.context
  const facts = [
    failures,
    edited,
    rules.editor,
    isTransformed,
    isUnverified,
    attempt,
    checkpoint,
    borrowed,
    awaitsProcess,
  ].map(Boolean)
  return [snapshot.value, snapshot.matches('preparing') && [startWhenReady, snapshot.context.resumeAs], facts]
}

/** What the file may have to give back or delete when it leaves a state. */
const detailOf = ({ context }) => (context.borrowed ? 'borrowed' : Boolean(context.checkpoint))

function checkMove({ to, gives = {}, isIgnored, passesOn, endsElsewhere }, before, live) {
  const { snapshot, emitted, sent } = live
  const [from, state] = [before, snapshot].map(({ value }) => stateOf(value))
  if (state !== from) expect(state).toMatch(to)
  for (const [name, value] of Object.entries(gives)) {
    if (value instanceof File) expect(snapshot.context[name], name).toBe(value)
    else expect(snapshot.context[name], name).toEqual(value)
  }
  if (passesOn) expect(sent.map(({ event }) => event.type)).toEqual([passesOn])
  if (isIgnored) {
    expect(snapshot.context, 'the context').toBe(before.context)
    expect([...emitted, ...sent]).toEqual([])
  }

  const statuses = [statusOf(from), ...emitted.map(({ status }) => status)]
  expect(statuses.at(-1), 'the last status emitted').toBe(statusOf(state))
  const isAllowedHere = snapshot.context.resumeAs ? isAllowedForKept : isAllowedAfter
  const isAllowed = endsElsewhere ? isAllowedForOtherTab : isAllowedHere
  expect(statuses.filter((status, index) => index > 0 && !isAllowed(statuses[index - 1], status))).toEqual([])
}

function checkAtRest({ snapshot, running }) {
  const effects = Object.keys(EFFECTS).filter((name) => isIn(snapshot, ...EFFECTS[name]))
  if (snapshot.status === 'active' && snapshot.context.media?.previewUrl) effects.push('holdPreview')
  expect([...running.keys()].sort(), 'the effects that run').toEqual(effects.sort())
  if (!snapshot.matches('uploading.attempt')) expect(snapshot.context.borrowed ?? 0, 'borrowed connections').toBe(0)
}

/** Resolves with the states that the last move reported to the parent. */
async function replay(steps, { input, moves }, watch) {
  const parent = createEmptyActor().start()
  const { discarded } = input.services().adapter ?? { discarded: [] }
  const discardedBefore = discarded.length
  const toDiscard = []
  const live = new LiveActor(fileMachine, { input: { ...input, parent } }, watch)
  let reported = []
  // A dropzone reads the first state itself.
  let known = stateOf(live.snapshot.value)

  for (const [index, { move: name, snapshot: expected }] of steps.entries()) {
    const before = live.snapshot
    if (index > 0) {
      const move = moves[name]
      live.make(move)
      checkMove(move, before, live)
      if (before.context.checkpoint && move.discards?.(before)) toDiscard.push(before.context.checkpoint)
      if (move.discardsOther) toDiscard.push(move.discardsOther)
    }
    expect(keyOf(live.snapshot), `after ${name}`).toEqual(keyOf(expected))
    checkAtRest(live)
    reported = live.sent.flatMap(({ to, event }) => (to === parent && event.state) || [])
    known = reported.at(-1) ?? known
    expect(known, 'the state that the parent knows of').toBe(stateOf(live.snapshot.value))
  }
  live.stop()
  await nextTask()
  expect(discarded.slice(discardedBefore), 'uploads deleted from the server').toEqual(toDiscard)
  return reported
}

/** `guardsFor` gives other guards to find the paths with. The live actors always have the shipped ones. */
export function createFileActorPaths({ watch, guardsFor } = {}) {
  const routes = new Set()
  return Object.entries(scenarios).flatMap(([name, scenario]) => {
    const given = modelInput(scenario)
    const input = { ...given, rules: { ...given.rules, timeout: scenario.timesOut ? TIMEOUT : 0 } }
    const moves = fileMoves(scenario, input)
    const walk = { machine: fileMachine, input, moves, keyOf, detailOf, guards: guardsFor?.(scenario) }
    return findPaths(walk, routes).map((steps) => ({
      description: describePath(name, steps),
      states: steps.map(({ snapshot }) => stateOf(snapshot.value)),
      test: () => replay(steps, walk, watch),
    }))
  })
}
