import { FETCH_FAILED } from '../../transports/reply'
import { isWorthRetrying } from '../../transports/UploadError'
import { accepts } from '../../utils/accept'
import { mediaKindOf } from '../../utils/mimeType'
import type { Rules } from './rules'
import type { Failure, FileContext, FileEvent } from './types'

interface GuardArgs {
  context: FileContext
  event: FileEvent
}

const NO_REPLY_CODES = ['network', 'stalled', 'timeout']

/** The `can…` options refuse only a press of a button. The app's own commands always work. */
function permits({ context, event }: GuardArgs, option: 'canCancel' | 'canRestart' | 'canRemove'): boolean {
  const isPress = 'byUser' in event && event.byUser
  return !isPress || context.rules[option] !== false
}

/** Any other error would come back on each try, for ever, wherever `onLine` is wrongly false. */
function gotNoReply({ code, status, message }: Failure): boolean {
  return !status && (NO_REPLY_CODES.includes(code) || FETCH_FAILED.test(message))
}

const isRepeatable = ({ maxRetries, isResumable }: Rules): boolean => maxRetries > 0 || isResumable

/** Without retries a request may be unsafe to repeat, so it is repeated only if the server cannot have all of it. */
function isSafeToRepeat({ percent, rules }: FileContext, { code, network }: Failure): boolean {
  if (isRepeatable(rules) || code === 'upload-params') return true
  return percent === 0 ? network?.beganOffline === true : percent < 100
}

const hasBytesToSend = ({ rules, stored, lacksBytes }: FileContext): boolean =>
  rules.hasTransport && !stored && !lacksBytes

export function bytesOfOthers(event: FileEvent): number {
  return event.type === 'prepare' ? (event.bytesOfOthers ?? 0) : 0
}

export const guards = {
  isStored: ({ context }: GuardArgs): boolean => context.stored !== undefined,
  isUnfinished: ({ context }: GuardArgs): boolean => context.isUnfinished === true,
  awaitsProcess: ({ context }: GuardArgs): boolean => context.awaitsProcess === true,
  isAcceptedType: ({ context }: GuardArgs): boolean => accepts(context.picked, context.rules.accept),
  /** A dropzone that has no room gives the file its error from the start. */
  hasRoom: ({ context }: GuardArgs): boolean => context.error === undefined,

  needsEditing: ({ context }: GuardArgs): boolean =>
    !context.edited && Boolean(context.rules.editor?.takes(context.file)),
  hasTransform: ({ context }: GuardArgs): boolean => context.rules.hasTransform,
  isTransformed: ({ context }: GuardArgs): boolean => context.isTransformed === true,
  isSizeInRange: ({ context: { size, rules } }: GuardArgs): boolean =>
    size >= rules.minSizeBytes && size <= rules.maxSizeBytes,
  fitsTotalSize: ({ context, event }: GuardArgs): boolean =>
    context.size + bytesOfOthers(event) <= context.rules.maxTotalBytes,
  isMedia: ({ context }: GuardArgs): boolean => mediaKindOf(context.file, context.rules.previewTypes) !== undefined,
  hasValidator: ({ context }: GuardArgs): boolean => context.rules.hasValidator,
  passedValidation: ({ event }: GuardArgs): boolean => event.type === 'validated' && event.passed === true,
  hasTransport: ({ context }: GuardArgs): boolean => context.rules.hasTransport,
  hasProcess: ({ context }: GuardArgs): boolean => context.rules.hasProcess,
  wasPaused: ({ context }: GuardArgs): boolean => context.resumeAs === 'paused',
  hadFailed: ({ context }: GuardArgs): boolean => context.keptFailure !== undefined,
  mayHaveArrived: ({ context }: GuardArgs): boolean => context.resumeAs === 'failed',
  autoUploads: ({ context }: GuardArgs): boolean => context.startWhenReady ?? context.rules.autoUpload,

  canCancel: (step: GuardArgs): boolean => permits(step, 'canCancel'),
  canRestart: (step: GuardArgs): boolean =>
    permits(step, 'canRestart') && (step.context.awaitsProcess === true || hasBytesToSend(step.context)),
  canRemove: (step: GuardArgs): boolean => permits(step, 'canRemove'),
  canPause: ({ context }: GuardArgs): boolean => context.rules.isResumable,

  isFromLatestAttempt: ({ context, event }: GuardArgs): boolean =>
    event.type === 'checkpoint_saved' && event.attempt === context.attempt,
  hasNoUpload: ({ context }: GuardArgs): boolean => !context.attempt && !context.checkpoint,
  sentLastByte: ({ event }: GuardArgs): boolean => event.type === 'progress' && (event.percent ?? 0) >= 100,
  watchesForStalls: ({ context }: GuardArgs): boolean => context.rules.stallTimeout > 0,
  hasTimeout: ({ context }: GuardArgs): boolean => context.rules.timeout > 0,

  /** The browser's word counts only after a request has really failed: `onLine` can be false on a working network. */
  isOffline: ({ context, event }: GuardArgs): boolean =>
    event.type === 'failed' &&
    Boolean(event.network?.isOffline && event.retryable) &&
    gotNoReply(event) &&
    isSafeToRepeat(context, event),
  /** A frozen page hears of no progress, so it cannot tell how much of the request arrived. */
  wasCutByFreeze: ({ context, event }: GuardArgs): boolean =>
    event.type === 'failed' &&
    Boolean(event.network?.wasFrozen && event.retryable) &&
    gotNoReply(event) &&
    isRepeatable(context.rules),
  /** A file that was edited or transformed has to be prepared again. */
  canSendCopy: ({ context, event }: GuardArgs): boolean =>
    event.type === 'failed' &&
    event.copy !== undefined &&
    context.file === context.picked &&
    (context.verdict === undefined || isRepeatable(context.rules)),
  canRetry: ({ context, event }: GuardArgs): boolean =>
    event.type === 'failed' && isWorthRetrying(event) && context.failures < context.rules.maxRetries,
  lacksParams: ({ event }: GuardArgs): boolean => event.type === 'failed' && event.code === 'upload-params',
  isUnreadable: ({ event }: GuardArgs): boolean => event.type === 'failed' && event.code === 'file-unreadable',
  gotErrorReply: ({ event }: GuardArgs): boolean => event.type === 'failed' && Boolean(event.status),
}
