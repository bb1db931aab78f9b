import { isResumable } from '../../transports/adapter'
import { FETCH_FAILED } from '../../transports/reply'
import { accepts } from '../../utils/accept'
import { beside } from '../beside'
import type { Settings } from '../options'
import type { FailedEvent, FileCommand, FileEvent } from './events'
import type { FileJob } from './FileJob'
import { kindToProbe } from './probeMedia'
import { isBrowserOffline } from './Transfer'

export interface FileContext {
  id: string
  name: string
  size: number
  percent: number
  /** The highest `percent` so far. Passing it is real progress. */
  furthest: number
  /** Failed attempts since the last real progress. */
  failures: number
  /** The wait before the next attempt, in milliseconds. */
  retryIn: number
  /** Set when "upload all" or "cancel all" came while the file was being prepared. It overrules `autoUpload`. */
  startWhenReady: boolean | undefined
  [beside]: FileJob
}

export interface Step {
  context: FileContext
  event: FileEvent
}

export const settingsOf = ({ context }: Pick<Step, 'context'>): Settings => context[beside].host.settings
const failure = ({ event }: Step): FailedEvent => event as FailedEvent
const hasTransport = (step: Step): boolean => Boolean(settingsOf(step).adapter ?? settingsOf(step).getUploadParams)

/** The `can…` options bind the person, not the program. */
const permits = (step: Step, option: 'canCancel' | 'canRestart' | 'canRemove'): boolean =>
  !(step.event as FileCommand).byUser || settingsOf(step)[option] !== false

/** Without retries a request may be unsafe to repeat, so it is repeated only if the server cannot have all of it. */
function isSafeToRepeat(step: Step): boolean {
  const { percent, [beside]: job } = step.context
  const { maxRetries, adapter } = settingsOf(step)
  return (
    maxRetries > 0 ||
    isResumable(adapter) ||
    failure(step).code === 'upload-params' ||
    (percent < 100 && (percent > 0 || job.transfer.beganOffline))
  )
}

/** Any other error would come back on each try, for ever, wherever `onLine` is wrongly false. */
const gotNoReply = ({ code, status, [beside]: error }: FailedEvent): boolean =>
  !status && (/^(network|stalled|timeout)$/.test(code) || FETCH_FAILED.test(error.message))

export const guards = {
  isStored: ({ context }: Step): boolean => context[beside].arrival === 'stored',
  isUnfinished: ({ context }: Step): boolean => context[beside].arrival === 'unfinished',
  isAcceptedType: (step: Step): boolean => accepts(step.context[beside].picked, settingsOf(step).accept),
  hasRoom: ({ context }: Step): boolean => context[beside].arrival !== 'no_room',

  hasTransform: (step: Step): boolean => Boolean(settingsOf(step).transform),
  isSizeInRange: (step: Step): boolean =>
    step.context.size >= settingsOf(step).minSizeBytes && step.context.size <= settingsOf(step).maxSizeBytes,
  fitsTotalSize: ({ context: { size, [beside]: job } }: Step): boolean =>
    size + job.host.bytesBesides(job) <= job.host.settings.maxTotalBytes,
  isMedia: ({ context }: Step): boolean => kindToProbe(context[beside]) !== undefined,
  hasValidator: (step: Step): boolean => Boolean(settingsOf(step).validate),
  passedValidation: ({ event }: Step): boolean => event.type === 'validated' && event.passed,
  hasTransport,
  autoUploads: (step: Step): boolean => step.context.startWhenReady ?? settingsOf(step).autoUpload,

  canCancel: (step: Step): boolean => permits(step, 'canCancel'),
  canRestart: (step: Step): boolean =>
    permits(step, 'canRestart') && hasTransport(step) && step.context[beside].arrival !== 'stored',
  canRemove: (step: Step): boolean => permits(step, 'canRemove'),
  canPause: (step: Step): boolean => isResumable(settingsOf(step).adapter),

  sentLastByte: ({ event }: Step): boolean => event.type === 'progress' && event.percent >= 100,
  watchesForStalls: (step: Step): boolean => settingsOf(step).stallTimeout > 0,
  /** The browser's word counts only after a request has really failed: `onLine` can be false on a working network. */
  isOffline: (step: Step): boolean =>
    isBrowserOffline() && failure(step).retryable && gotNoReply(failure(step)) && isSafeToRepeat(step),
  canRetry: (step: Step): boolean => failure(step).retryable && step.context.failures < settingsOf(step).maxRetries,
  lacksParams: (step: Step): boolean => failure(step).code === 'upload-params',
  isUnreadable: (step: Step): boolean => failure(step).code === 'file-unreadable',
  gotErrorReply: (step: Step): boolean => (failure(step).status ?? 0) >= 400,
}
