import { getInitialMicrosteps, getMicrosteps, transition } from 'xstate'
import type { AnyEventObject, AnyMachineSnapshot, AnyStateMachine, StateValue } from 'xstate'
import type { UploadFileStatus } from '../hooks/uploadFile'
import type { FilePhase, FileStatus } from '../files/types'
import type { AnyDriver, ExpectedFile } from './driver'
import { modelInput, modelMachine, type Guards } from './modelFile'
import { moves, type Move, type MoveName, type Situation, type World } from './moves'
import type { Scenario } from './scenarios'

/** What one move makes happen. */
export interface Outcome {
  /** The statuses that the file enters. */
  statuses: FileStatus[]
  /** Whether a request begins, and how. */
  request?: 'fresh' | 'resumed'
  /** The unfinished upload is deleted from the server. */
  discards?: boolean
  /** The state that the move left, the move, and each guard's answer on the way. */
  route: string
}

export interface ModelState extends World {
  /** Missing until the file is added. */
  file?: AnyMachineSnapshot
  outcome: Outcome
}

/** Said again on purpose: taken from the hook, a wrong entry would agree with itself. */
const HOOK_STATUSES: Record<string, UploadFileStatus> = {
  uploading: 'uploading',
  headers_received: 'uploading',
  done: 'success',
  aborted: 'cancelled',
  error_upload_params: 'error',
  error_upload: 'error',
  exception_upload: 'error',
}

export function remember<K, T>(
  known: Pick<Map<K, T>, 'has' | 'get'> & { set(key: K, value: T): unknown },
  key: K,
  compute: () => T,
): T {
  if (!known.has(key)) known.set(key, compute())
  return known.get(key)!
}

function keysOf(value: StateValue): string[] {
  return typeof value === 'string' ? [value] : Object.entries(value).flatMap(([key, inner]) => [key, ...keysOf(inner!)])
}

/** Such as `uploading.attempt.sending`. */
export const placeOf = ({ file }: Pick<ModelState, 'file'>): string => (file ? keysOf(file.value).join('.') : 'nothing')
export const isIn = ({ file }: ModelState, ...statesOrTags: string[]): boolean =>
  statesOrTags.some((name) => file?.matches(name) || file?.hasTag(name))

/** A driver that was written before there was an editor, or `process`, cannot say what its row shows or offers meanwhile. */
export function isUnknownTo(driver: AnyDriver, state: ModelState): boolean {
  const awaitsProcess = isIn(state, 'headers_received.processing', 'headers_received.replying_first')
  return (!driver.showsEditing && isIn(state, 'preparing.editing')) || (!driver.showsProcessing && awaitsProcess)
}

const keys = new WeakMap<ModelState, string>()

/** Equal for two states from which the same moves lead to the same outcomes. */
export const keyOf = (state: ModelState): string => remember(keys, state, () => computeKey(state))

function computeKey(state: ModelState): string {
  const { file, outcome: _, ...world } = state
  const { percent, failures, startWhenReady, awaitsProcess } = file?.context ?? {}
  const facts = Object.entries(world)
    .filter(([, holds]) => holds)
    .map(([name]) => name)
  return JSON.stringify([placeOf(state), percent, failures, startWhenReady, awaitsProcess, facts])
}

/** Limits on time that are off say no on every entry, which tells no two paths apart. */
const isTimerOff = (guard: string, passed: boolean): boolean =>
  !passed && (guard === 'hasTimeout' || guard === 'watchesForStalls')

/** The shipped file machine and the world around it, as pure steps from one resting state to the next. */
export class FileModel {
  readonly initial: ModelState
  readonly #scenario: Scenario
  readonly #driver: AnyDriver
  readonly #machine: AnyStateMachine
  /** What the guards have said since the last event, such as ` canRetry` or ` !canRetry`. */
  #answers = ''
  readonly #movesFrom = new Map<string, MoveName[]>()
  readonly #results = new Map<string, ModelState>()

  constructor(scenario: Scenario, driver: AnyDriver, guards?: Guards) {
    this.#scenario = scenario
    this.#driver = driver
    this.#machine = modelMachine((name, passed) => {
      if (!isTimerOff(name, passed)) this.#answers += passed ? ` ${name}` : ` !${name}`
    }, guards)
    const { arrival } = scenario
    const hasCheckpoint = arrival === 'unfinished'
    // One of several files waits for each slot, until `withSlot` gives it one.
    const isSlotTaken = scenario.several !== undefined
    const world = { isOffline: false, beganOffline: false, isSlotTaken, hasCheckpoint, isUnmounted: false }
    this.initial = { ...world, outcome: { statuses: [], route: '' } }
    if (arrival === 'stored' || arrival === 'unfinished') {
      this.#arrive(this.initial)
      this.initial.outcome.statuses = []
    }
  }

  /** What the interface should show, or nothing if the file should have no row. */
  expected({ file }: ModelState): ExpectedFile<string> | undefined {
    const isHook = this.#driver.builtOn === 'useUploader'
    if (file?.status !== 'active' || (isHook && file.hasTag('refused'))) return undefined
    const [status, ...inner] = keysOf(file.value) as [FileStatus, ...FilePhase[]]
    const isReplying = status === 'headers_received' && !file.matches('headers_received.processing')
    const { percent } = file.context
    return {
      status: isHook ? (HOOK_STATUSES[status] ?? 'pending') : status,
      phase: isReplying ? undefined : inner.at(-1),
      percent,
    }
  }

  possibleMoves(state: ModelState): MoveName[] {
    return remember(this.#movesFrom, keyOf(state), () => this.#findMoves(state))
  }

  /** Whether the move bears on a file in this state, whatever buttons its own row has. */
  takes(state: ModelState, move: MoveName): boolean {
    return !moves[move].isForAll || Boolean(moves[move].when(this.#situation(state)))
  }

  after(state: ModelState, move: MoveName): ModelState {
    return remember(this.#results, `${keyOf(state)}: ${move}`, () => this.#make(state, move))
  }

  /** Goes on from a move that left one of several files waiting for a slot. The outcome is that of both. */
  withSlot(state: ModelState): ModelState {
    const next = this.after(state, 'the other file finishes')
    const statuses = [...state.outcome.statuses, ...next.outcome.statuses]
    return { ...next, isSlotTaken: true, outcome: { ...next.outcome, statuses } }
  }

  #findMoves(state: ModelState): MoveName[] {
    if (state.isUnmounted) return []
    if (!state.file) return this.#scenario.crowded && !state.isSlotTaken ? ['add', 'another file starts'] : ['add']
    const now = this.#situation(state)
    const names = Object.keys(moves) as MoveName[]
    return names.filter((name) => moves[name].when(now) && this.#isOffered(moves[name], state))
  }

  #make(state: ModelState, name: MoveName): ModelState {
    const move = moves[name]
    const next: ModelState = {
      ...state,
      ...move.changes,
      outcome: { statuses: [], route: `${placeOf(state)} ${name}` },
    }
    if (name === 'add') this.#arrive(next)
    for (const event of move.events?.(this.#situation(next)) ?? []) this.#send(next, event)

    // What the dropzone and the effects do at once, with no move of their own.
    if (isIn(next, 'waitsToPrepare')) this.#send(next, { type: 'prepare' })
    if (isIn(next, 'waitsForSlot') && !next.isSlotTaken) this.#send(next, { type: 'slot_granted' })
    const isAsking = isIn(next, 'getting_upload_params.fetching', 'uploading.fetching')
    if (isAsking && this.#scenario.transport !== 'xhr') this.#send(next, { type: 'params_ready' })
    if (next.outcome.request === 'fresh' && next.hasCheckpoint) this.#saveCheckpoint(next)
    return next
  }

  #situation(state: ModelState): Situation {
    const percent = state.file?.context.percent
    return { ...this.#scenario, ...state, percent, isIn: (...names) => isIn(state, ...names) }
  }

  #isOffered({ button, events }: Move, state: ModelState): boolean {
    if (!button) return true
    if (isUnknownTo(this.#driver, state)) return false
    const expected = this.expected(state)
    if (!expected || !this.#driver[button] || this.#driver.offers?.(button, expected) === false) return false
    this.#answers = ''
    const isTaken = state.file!.can(events!(this.#situation(state))[0]!)
    const isRefusedByGuard = !isTaken && this.#answers !== ''
    return isTaken || (isRefusedByGuard && this.#scenario.insists === true)
  }

  /** As the fake adapter does. It is part of starting a request, and adds nothing to the route. */
  #saveCheckpoint(next: ModelState): void {
    const [file] = transition(this.#machine, next.file!, { type: 'checkpoint_saved', checkpoint: { name: 'model' } })
    next.file = file
  }

  #arrive(next: ModelState): void {
    this.#answers = ''
    this.#follow(next, getInitialMicrosteps(this.#machine, modelInput(this.#scenario)))
  }

  #send(next: ModelState, event: AnyEventObject): void {
    if (next.file?.status !== 'active') return
    this.#answers = ''
    this.#follow(next, getMicrosteps(this.#machine, next.file, event))
  }

  /** Moves `next` through the microsteps, and notes what each of them makes happen. */
  #follow(next: ModelState, microsteps: [AnyMachineSnapshot, unknown][]): void {
    next.outcome.route += this.#answers
    for (const [file] of microsteps) {
      const [before] = placeOf(next).split('.')
      const [status] = keysOf(file.value)
      const wasSending = isIn(next, 'uploading.attempt')
      next.file = file
      if (status !== before && status !== 'checking') next.outcome.statuses.push(status as FileStatus)
      if (!wasSending && isIn(next, 'uploading.attempt')) {
        next.outcome.request = next.hasCheckpoint ? 'resumed' : 'fresh'
        next.hasCheckpoint = this.#scenario.transport === 'resumable'
        next.beganOffline = next.isOffline
      }
      const isGivenUp = isIn(next, 'aborted', 'removed') && !next.isUnmounted
      if (isGivenUp && next.hasCheckpoint) next.outcome.discards = true
      if (isGivenUp || isIn(next, 'succeeded')) next.hasCheckpoint = false
    }
  }
}
