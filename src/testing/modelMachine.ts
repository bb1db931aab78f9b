import { assign, type AnyStateMachine } from 'xstate'
import { beside } from '../machines/beside'
import type { FailedEvent, FileCommand } from '../machines/file/events'
import type { guards as realGuards, Step } from '../machines/file/guards'
import { fileMachine } from '../machines/fileMachine'
import type { Scenario } from './scenarios'

/** What is true around the file. */
export interface World {
  isOffline: boolean
  /** The latest attempt began while the browser said that it was offline. */
  beganOffline: boolean
  /** Another file holds the one slot. */
  isSlotTaken: boolean
  /** The server has part of the file. */
  hasCheckpoint: boolean
  isUnmounted: boolean
}

type Guards = Record<keyof typeof realGuards, (step: Step) => unknown>

/** Each guard's meaning, said again in terms of the scenario, so that a fault in a real guard shows as a difference. */
function modelGuards(scenario: Scenario, world: () => World): Guards {
  const { transport, arrival, retries = 0 } = scenario
  const permits = ({ event }: Step): boolean => !(scenario.forbids && (event as FileCommand).byUser)
  const failure = ({ event }: Step): FailedEvent => event as FailedEvent
  const lacksParams = (step: Step): boolean => failure(step).code === 'upload-params'
  const serverLacksSome = ({ context: { percent } }: Step): boolean =>
    percent === 0 ? world().beganOffline : percent < 100
  return {
    isStored: () => arrival === 'stored',
    isUnfinished: () => arrival === 'unfinished',
    isAcceptedType: () => arrival !== 'wrong_type',
    hasRoom: () => arrival !== 'no_room',
    hasTransform: () => scenario.transforms,
    isSizeInRange: () => arrival !== 'too_small' && arrival !== 'too_large',
    fitsTotalSize: () => arrival !== 'over_total',
    isMedia: () => scenario.probes,
    hasValidator: () => scenario.validates,
    passedValidation: ({ event }) => 'passed' in event && event.passed,
    hasTransport: () => transport !== 'none',
    autoUploads: ({ context }) => context.startWhenReady ?? !scenario.manual,
    canCancel: permits,
    canRestart: (step) => permits(step) && transport !== 'none' && arrival !== 'stored',
    canRemove: permits,
    canPause: () => transport === 'resumable',
    sentLastByte: ({ event }) => 'percent' in event && event.percent === 100,
    watchesForStalls: () => scenario.stalls,
    isOffline: (step) =>
      world().isOffline &&
      failure(step).retryable &&
      !failure(step).status &&
      (retries > 0 || transport === 'resumable' || lacksParams(step) || serverLacksSome(step)),
    canRetry: (step) => failure(step).retryable && step.context.failures < retries,
    lacksParams,
    isUnreadable: (step) => failure(step).code === 'file-unreadable',
    gotErrorReply: (step) => failure(step).status,
  }
}

/** The real file machine's chart, with nothing behind it. Its effects never start, since it is only walked. */
export function createModelMachine(
  scenario: Scenario,
  world: () => World,
  onGuard: (name: string, passed: boolean) => void,
): AnyStateMachine {
  const guards = Object.entries(modelGuards(scenario, world)).map(([name, meaning]) => [
    name,
    (step: Step) => {
      const passed = Boolean(meaning(step))
      onGuard(name, passed)
      return passed
    },
  ])
  return (fileMachine as AnyStateMachine).provide({
    guards: Object.fromEntries(guards),
    delays: { stallTimeout: 0 },
    actions: {
      noteFile: () => {},
      rewindUnlessResumable: assign(() => (world().hasCheckpoint ? {} : { percent: 0 })),
      noteProgress: assign(({ event }) => ({ percent: event.percent, ...(world().hasCheckpoint && { failures: 0 }) })),
      planRetry: assign(({ context }) => ({ failures: context.failures + 1 })),
    },
  })
}

export function modelInput({ arrival }: Scenario): object {
  return { [beside]: { meta: { id: '', name: '', size: 0, percent: arrival === 'stored' ? 100 : 0 } } }
}
