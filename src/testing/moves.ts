import type { AnyEventObject } from 'xstate'
import type { EditEvent } from '../options/editing'
import { LONGEST_DELAY } from '../machines/file/effects/waitToRetry'
import type { Failure } from '../machines/file/types'
import { UploadError, type UploadErrorCode } from '../transports/UploadError'
import type { Buttons } from './driver'
import type { XhrRequest } from './fakeXhr'
import { LONG_WAIT, RETRY_DELAY } from './scenarioOptions'
import type { Scenario } from './scenarios'
import { OFFLINE_PROBE, type Stage } from './Stage'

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

/** What a move may ask, to tell whether it is possible. */
export interface Situation extends World, Scenario {
  /** Takes a state, such as `uploading.attempt`, or a tag. */
  isIn: (...statesOrTags: string[]) => boolean
  percent: number
}

/** One thing that the person, the app, the server or the clock does, both to the model and for real. */
export interface Move {
  /** A button's move is also impossible where the interface or the chart does not offer it. */
  button?: keyof Buttons
  when: (now: Situation) => unknown
  /** What the file actor hears of it. Where there are several, each state takes one at most. */
  events?: (now: Situation) => AnyEventObject[]
  changes?: Partial<World>
  /** It is made to the whole list, and not to one row. */
  isForAll?: boolean
  /** It goes through the driver, which sees to `act` itself. */
  byDriver?: boolean
  perform: (stage: Stage, file: File) => unknown
}

const send =
  (...types: string[]) =>
  (): AnyEventObject[] =>
    types.map((type) => ({ type }))
const timeUp = (delay: string, state: string): string => `xstate.after.${delay}.file.${state}`
const request = (stage: Stage, file: File): XhrRequest => stage.requestsOf(file).at(-1) as XhrRequest
const isSending = (now: Situation): boolean => now.isIn('uploading.attempt')
const isReplying = (now: Situation): boolean => now.isIn('headers_received.replying', 'headers_received.replying_first')
const isProcessing = (now: Situation): boolean => now.isIn('headers_received.processing')
const isAsking = (now: Situation): boolean => now.isIn('getting_upload_params.fetching', 'uploading.fetching')
const isWaitingForNetwork = (now: Situation): boolean => now.isIn('getting_upload_params.offline', 'uploading.offline')

function press(button: keyof Buttons, type: string, when: Move['when'] = () => true): Move {
  const events = (): AnyEventObject[] => [{ type, byUser: true }]
  return { button, when, events, byDriver: true, perform: ({ driver }, file) => driver[button]!(file) }
}

function pressForAll(button: keyof Buttons, whilePreparing: string, tag: string, type: string): Move {
  return {
    ...press(button, type, (now) => !now.crowded && now.isIn('preparing', tag)),
    isForAll: true,
    events: (now) => [{ type: now.isIn('preparing') ? whilePreparing : type }],
  }
}

function leaveEditor(type: EditEvent['type']): Move {
  return {
    when: (now) => now.isIn('preparing.editing'),
    events: send(type),
    perform: (stage) => stage.answer('edit').resolve({ type }),
  }
}

function failed(failure: Failure): Move['events'] {
  return ({ isOffline, beganOffline }) => [{ type: 'failed', ...failure, network: { isOffline, beganOffline } }]
}

function failure(code: UploadErrorCode, status: number | undefined, retryable: boolean, when: Move['when']): Move {
  const message = 'It went wrong'
  return {
    when,
    events: failed({ code, message, status, retryable }),
    perform: (stage, file) => request(stage, file).fail(new UploadError(code, message, { status })),
  }
}

function progress(percent: number, when: Move['when']): Move {
  return {
    when,
    events: () => [{ type: 'progress', percent }],
    perform: (stage, file) => request(stage, file).progress(percent),
  }
}

/** The message is how the file tells that `getUploadParams` got no reply. */
const FETCH_FAILED = 'Failed to fetch'

const paramsThrow: Move = {
  when: isAsking,
  events: failed({ code: 'upload-params', message: FETCH_FAILED, retryable: true }),
  perform: (stage) => stage.answer('params').reject(new TypeError(FETCH_FAILED)),
}
const connectionDrops = failure('network', undefined, true, (now) => isSending(now) || isReplying(now))

function goingOffline(move: Move): Move {
  return {
    ...move,
    when: (now) => now.flaky && !now.isOffline && move.when(now),
    changes: { isOffline: true },
    perform(stage, file) {
      stage.surroundings.setOnline(false)
      move.perform(stage, file)
    },
  }
}

const movesByName = {
  add: {
    when: () => false,
    byDriver: true,
    perform: (stage, file) =>
      stage.driver.addFiles(stage.scenario.arrival === 'no_room' ? [stage.createOtherFile(), file] : [file]),
  },
  'add again': {
    when: (now) => now.isIn('needsFile'),
    events: send('picked_again'),
    byDriver: true,
    perform: ({ driver }, file) => driver.addFiles([file]),
  },
  start: press('start', 'restart', (now) => now.isIn('ready')),
  cancel: press('cancel', 'cancel'),
  retry: press('retry', 'restart', (now) => now.isIn('stopped') || (now.insists && now.isIn('done'))),
  remove: press('remove', 'remove'),
  pause: press('pause', 'pause'),
  resume: press('resume', 'resume'),
  'upload all': pressForAll('uploadAll', 'start_when_ready', 'ready', 'restart'),
  'cancel all': pressForAll('cancelAll', 'hold_when_ready', 'inFlight', 'cancel'),
  unmount: {
    when: (now) => now.isIn('preparing', 'inFlight'),
    events: send('abandon'),
    changes: { isUnmounted: true },
    perform: (stage) => stage.unmount(),
  },

  'edit is applied': leaveEditor('edit_applied'),
  'edit is skipped': leaveEditor('edit_skipped'),
  'edit is cancelled': leaveEditor('edit_cancelled'),
  'transform returns': {
    when: (now) => now.isIn('preparing.transforming'),
    events: send('transformed'),
    perform: (stage, file) => stage.answer('transform').resolve(file),
  },
  'transform throws': {
    when: (now) => now.isIn('preparing.transforming'),
    events: send('transform_failed'),
    perform: (stage) => stage.answer('transform').reject(stage.fault),
  },
  'image loads': {
    when: (now) => now.isIn('preparing.probing'),
    events: send('probed'),
    perform: (stage) => stage.answer('probe').resolve(undefined),
  },
  'validation passes': {
    when: (now) => now.isIn('preparing.validating'),
    events: () => [{ type: 'validated', passed: true }],
    perform: (stage) => stage.answer('validate').resolve(undefined),
  },
  'validation refuses': {
    when: (now) => now.isIn('preparing.validating'),
    events: () => [{ type: 'validated', passed: false }],
    perform: (stage) => stage.answer('validate').resolve({ code: 'validation-error', message: 'Not this one' }),
  },
  'params arrive': {
    when: isAsking,
    events: send('params_ready'),
    perform: (stage) => stage.answer('params').resolve({ url: '/upload' }),
  },
  'params lack a url': {
    when: isAsking,
    events: failed({ code: 'upload-params', message: 'No url', retryable: false }),
    perform: (stage) => stage.answer('params').resolve({}),
  },
  'params throw': paramsThrow,

  'half is sent': progress(50, (now) => isSending(now) && now.percent === 0),
  'all is sent': progress(100, (now) => isSending(now) && now.percent < 100),
  'headers arrive': {
    when: (now) => isSending(now) && now.transport === 'xhr',
    events: send('accepted'),
    perform: (stage, file) => request(stage, file).sendHeaders(),
  },
  'server accepts': {
    when: (now) => isSending(now) || isReplying(now),
    events: send('accepted', 'finished'),
    perform: (stage, file) => request(stage, file).succeed(),
  },
  'server replies 400': failure('http', 400, false, isSending),
  'server replies 503': failure('http', 503, true, isSending),
  'connection drops': connectionDrops,
  'file changes on disk': failure('file-unreadable', undefined, false, (now) => {
    return isSending(now) && now.transport === 'adapter' && !now.crowded && !now.flaky
  }),

  'process ends': {
    when: isProcessing,
    events: send('processed'),
    perform: (stage) => stage.answer('process').resolve(undefined),
  },
  'process throws': {
    when: isProcessing,
    events: failed({ code: 'process-failed', message: 'It went wrong' }),
    perform: (stage) => stage.answer('process').reject(new Error('It went wrong')),
  },

  'nothing moves': {
    when: (now) => isSending(now) && !now.crowded && (now.stalls || now.insists),
    events: send('stalled'),
    perform: ({ surroundings, scenario }) => surroundings.endTimers(scenario.stalls ? LONG_WAIT : LONGEST_DELAY),
  },
  'retry is due': {
    when: (now) => now.isIn('uploading.retry_wait'),
    events: send('retry_due'),
    perform: (stage) => stage.surroundings.endTimers(RETRY_DELAY / 2, RETRY_DELAY),
  },
  'network goes': goingOffline(connectionDrops),
  'network goes during params': goingOffline(paramsThrow),
  'network returns': {
    when: isWaitingForNetwork,
    events: send('online'),
    changes: { isOffline: false },
    perform: (stage) => stage.surroundings.setOnline(true),
  },
  'network is tried again': {
    when: isWaitingForNetwork,
    events: send(timeUp('offlineProbe', 'getting_upload_params.offline'), timeUp('offlineProbe', 'uploading.offline')),
    perform: (stage) => stage.surroundings.endTimers(OFFLINE_PROBE),
  },

  'another file starts': {
    when: (now) => now.crowded && !now.isSlotTaken && !now.isIn('holdsSlot'),
    changes: { isSlotTaken: true },
    byDriver: true,
    perform: (stage) => stage.driver.addFiles([stage.createOtherFile()]),
  },
  'the other file finishes': {
    when: (now) => now.isSlotTaken && now.isIn('waitsForSlot'),
    changes: { isSlotTaken: false },
    perform: (stage) => stage.othersOpenRequests[0]!.succeed(),
  },
} satisfies Record<string, Move>

export type MoveName = keyof typeof movesByName

export const moves: Record<MoveName, Move> = movesByName
