import { isResumable } from '../../transports/adapter'
import { FETCH_FAILED } from '../../transports/reply'
import { isWorthRetrying } from '../../transports/UploadError'
import { accepts } from '../../utils/accept'
import { mediaKindOf } from '../../utils/mimeType'
import { hasTransport, type Settings } from '../settings'
import type { Failure, FileContext, FileEvent } from './types'

interface Step {
  context: FileContext
  event: FileEvent
}

const NO_REPLY_CODES = ['network', 'stalled', 'timeout']

/** The `can…` options refuse only a press of a button. The app's own commands always work. */
function permits({ context, event }: Step, option: 'canCancel' | 'canRestart' | 'canRemove'): boolean {
  const isPress = 'byUser' in event && event.byUser
  return !isPress || context.options[option] !== false
}

/** Any other error would come back on each try, for ever, wherever `onLine` is wrongly false. */
function gotNoReply({ code, status, message }: Failure): boolean {
  return !status && (NO_REPLY_CODES.includes(code) || FETCH_FAILED.test(message))
}

/** Without retries a request may be unsafe to repeat, so it is repeated only if the server cannot have all of it. */
function isSafeToRepeat({ percent, options }: FileContext, { code, network }: Failure): boolean {
  if (options.maxRetries > 0 || isResumable(options.adapter) || code === 'upload-params') return true
  return percent === 0 ? network?.beganOffline === true : percent < 100
}

export function bytesOfOthers(event: FileEvent): number {
  return event.type === 'prepare' ? (event.bytesOfOthers ?? 0) : 0
}

export const guards = {
  isStored: ({ context }: Step): boolean => context.stored !== undefined,
  isUnfinished: ({ context }: Step): boolean => context.isUnfinished === true,
  isAcceptedType: ({ context }: Step): boolean => accepts(context.picked, context.options.accept),
  /** A dropzone that has no room gives the file its error from the start. */
  hasRoom: ({ context }: Step): boolean => context.error === undefined,

  needsEditing: ({ context }: Step): boolean => !context.edited && Boolean(context.options.editor?.takes(context.file)),
  hasTransform: ({ context }: Step): boolean => Boolean(context.options.transform),
  isTransformed: ({ context }: Step): boolean => context.isTransformed === true,
  isSizeInRange: ({ context: { size, options } }: Step): boolean =>
    size >= options.minSizeBytes && size <= options.maxSizeBytes,
  fitsTotalSize: ({ context, event }: Step): boolean =>
    context.size + bytesOfOthers(event) <= context.options.maxTotalBytes,
  isMedia: ({ context }: Step): boolean => mediaKindOf(context.file, context.options.previewTypes) !== undefined,
  hasValidator: ({ context }: Step): boolean => Boolean(context.options.validate),
  passedValidation: ({ event }: Step): boolean => event.type === 'validated' && event.passed === true,
  hasTransport: ({ context }: Step): boolean => hasTransport(context.options),
  wasPaused: ({ context }: Step): boolean => context.resumeAs === 'paused',
  mayHaveArrived: ({ context }: Step): boolean => context.resumeAs === 'failed',
  autoUploads: ({ context }: Step): boolean => context.startWhenReady ?? context.options.autoUpload,

  canCancel: (step: Step): boolean => permits(step, 'canCancel'),
  canRestart: (step: Step): boolean =>
    permits(step, 'canRestart') && hasTransport(step.context.options) && !step.context.stored,
  canRemove: (step: Step): boolean => permits(step, 'canRemove'),
  canPause: ({ context }: Step): boolean => isResumable(context.options.adapter),

  isFromLatestAttempt: ({ context, event }: Step): boolean =>
    event.type === 'checkpoint_saved' && event.attempt === context.attempt,
  sentLastByte: ({ event }: Step): boolean => event.type === 'progress' && (event.percent ?? 0) >= 100,
  watchesForStalls: ({ context }: Step): boolean => context.options.stallTimeout > 0,
  hasTimeout: ({ context }: Step): boolean => context.options.timeout > 0,

  /** The browser's word counts only after a request has really failed: `onLine` can be false on a working network. */
  isOffline: ({ context, event }: Step): boolean =>
    event.type === 'failed' &&
    Boolean(event.network?.isOffline && event.retryable) &&
    gotNoReply(event) &&
    isSafeToRepeat(context, event),
  canRetry: ({ context, event }: Step): boolean =>
    event.type === 'failed' && isWorthRetrying(event) && context.failures < context.options.maxRetries,
  lacksParams: ({ event }: Step): boolean => event.type === 'failed' && event.code === 'upload-params',
  isUnreadable: ({ event }: Step): boolean => event.type === 'failed' && event.code === 'file-unreadable',
  gotErrorReply: ({ event }: Step): boolean => event.type === 'failed' && Boolean(event.status),
}

/** All that the guards and delays above read of the options, once a file has arrived. */
function rulesIn(options: Settings): unknown[] {
  const { minSizeBytes, maxSizeBytes, maxTotalBytes, autoUpload, maxRetries, timeout, stallTimeout } = options
  return [
    [minSizeBytes, maxSizeBytes, maxTotalBytes, autoUpload, maxRetries, timeout, stallTimeout],
    [options.canCancel, options.canRestart, options.canRemove, options.previewTypes.join(), Boolean(options.editor)],
    [Boolean(options.transform), Boolean(options.validate), hasTransport(options), isResumable(options.adapter)],
  ].flat()
}

/** Whether a file would behave alike under both. */
export function haveSameRules(first: Settings, second: Settings): boolean {
  const others = rulesIn(second)
  return rulesIn(first).every((rule, index) => rule === others[index])
}
