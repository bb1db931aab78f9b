/**
 * Each guard of the file chart, said again in terms of a scenario. A model that asks the shipped guards agrees with a
 * wrong one, so the paths must come out the same with these.
 */
export function oracleFor(scenario) {
  const { transport, arrival, retries = 0 } = scenario
  const permits = ({ event }) => !(scenario.forbids && event.byUser)
  const mayRepeat = retries > 0 || transport === 'resumable'
  const lacksParams = ({ event }) => event.code === 'upload-params'
  const serverLacksSome = ({ context, event }) =>
    context.percent === 0 ? event.network.beganOffline : context.percent < 100

  const meanings = {
    isStored: () => arrival === 'stored',
    awaitsProcess: ({ context }) => scenario.processes && context.awaitsProcess,
    isUnfinished: () => arrival === 'unfinished',
    isAcceptedType: () => arrival !== 'wrong_type',
    hasRoom: () => arrival !== 'no_room',
    needsEditing: ({ context }) => scenario.edits && context.rules.editor && !context.edited,
    hasTransform: () => scenario.transforms,
    isTransformed: ({ context }) => scenario.transforms && context.isTransformed,
    isSizeInRange: () => arrival !== 'too_small' && arrival !== 'too_large',
    fitsTotalSize: () => arrival !== 'over_total',
    isMedia: () => scenario.probes,
    hasValidator: () => scenario.validates,
    passedValidation: ({ event }) => event.passed,
    hasTransport: () => transport !== 'none',
    hasProcess: () => scenario.processes,
    wasPaused: ({ context }) => scenario.comesBack === 'paused' && context.resumeAs,
    hadFailed: ({ context }) => scenario.failure && context.resumeAs,
    mayHaveArrived: ({ context }) => scenario.comesBack === 'failed' && context.resumeAs,
    autoUploads: ({ context }) => context.startWhenReady ?? !scenario.manual,
    canCancel: permits,
    canRestart: (step) =>
      permits(step) &&
      transport !== 'none' &&
      arrival !== 'stored' &&
      (arrival !== 'received' || step.context.awaitsProcess),
    canRemove: permits,
    canPause: () => transport === 'resumable',
    isFromLatestAttempt: ({ event }) => !event.attempt?.isSuperseded,
    hasNoUpload: ({ context }) => context.attempt === undefined && context.checkpoint === undefined,
    sentLastByte: ({ event }) => event.percent === 100,
    watchesForStalls: () => scenario.stalls,
    hasTimeout: () => scenario.timesOut,
    isOffline: (step) =>
      step.event.network?.isOffline &&
      step.event.retryable &&
      !step.event.status &&
      (mayRepeat || lacksParams(step) || serverLacksSome(step)),
    wasCutByFreeze: ({ event }) => event.network?.wasFrozen && mayRepeat,
    canSendCopy: ({ context, event }) => event.copy && (mayRepeat || context.percent < 100),
    canRetry: ({ context, event }) => event.retryable && context.failures < retries,
    lacksParams,
    isUnreadable: ({ event }) => event.code === 'file-unreadable',
    gotErrorReply: ({ event }) => event.status,
  }
  return Object.fromEntries(Object.entries(meanings).map(([name, holds]) => [name, (step) => Boolean(holds(step))]))
}
