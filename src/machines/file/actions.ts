import { assign, cancel, emit, raise, sendTo, spawnChild, stopChild, type AnyActorRef } from 'xstate'
import type { Checkpoint } from '../../transports/adapter'
import { UploadError } from '../../transports/UploadError'
import { copyJson, type JsonObject } from '../../utils/json'
import type { Media } from '../../utils/probeMedia'
import { relativePathOf } from '../../utils/relativePath'
import { sizeError, totalSizeError, typeError } from '../../utils/rules'
import { updateMeta } from '../../files/fileWithMeta'
import type { FileMetaError, FileNotes, FileState, FileStatus } from '../../files/types'
import { enqueueActionsOf } from '../actionHelpers'
import { factsOf } from './context'
import { deleteUpload } from './deleteUpload'
import { plainInput } from './effects/fileEffect'
import { previewInput } from './effects/holdPreview'
import { failed } from './failure'
import { bytesOfOthers } from './guards'
import { NO_MARKS, rewound, toPercent, verdictAfter, withCheckpoint, withProgress } from './progress'
import type { Rules } from './rules'
import { fileSetup } from './setup'
import type {
  Attempt,
  Failure,
  FileActor,
  FileContext,
  FileEvent,
  FileMessage,
  Network,
  PickedAgain,
  Progress,
  Verdict,
} from './types'

const NO_UPLOAD = { ...NO_MARKS, attempt: undefined, checkpoint: undefined, isUnverified: false }
const NO_OUTCOME = { error: undefined, response: undefined, mayBeStored: undefined, failures: 0 }

function errorOf({ code, message, status, body, cause }: Failure): FileMetaError {
  return { code, message, ...(status && { status, body }), ...(cause !== undefined && { cause }) }
}

/** What the chart's actions are made of. `enqueue.raise` and its kin warn when an app's own action has sent the event. */
const fileSetupWithBasics = fileSetup.extend({
  actions: {
    raise: raise((_, event: FileEvent) => event),
    tellDropzone: sendTo(
      ({ context }): AnyActorRef => context.parent!,
      (_, message: FileMessage) => message,
    ),
    updateMeta({ context, self }, { state }: { state?: FileState }) {
      updateMeta(self as FileActor, context, state)
    },
    checkNotRestored: spawnChild('checkNotRestored', { id: 'restoring', input: plainInput }),
    noteMedia: assign((_, { media }: { media?: Media }) => ({ media })),
    releasePreview: stopChild('preview'),
    holdPreview: spawnChild('holdPreview', { id: 'preview', input: previewInput }),
    planTimeout: raise({ type: 'timed_out' }, { id: 'timeout', delay: 'timeout' }),
    planStall: raise({ type: 'stalled' }, { id: 'stall', delay: 'stallTimeout' }),
  },
})

const enqueueActions = enqueueActionsOf(fileSetupWithBasics)

/** The first state is no news to a dropzone, which reads it when it makes the file. */
const isFirstStep = (event: { type: string }): boolean => event.type === 'xstate.init'

/** The app may have stopped the dropzone in a callback, while the file was still in its step. */
const hasListener = ({ parent }: FileContext): boolean => parent?.getSnapshot().status === 'active'

export const fileSetupWithActions = fileSetupWithBasics.extend({
  actions: {
    emitStatus: emit((_, { status }: { status: FileStatus }) => ({ type: 'status', status })),
    report: enqueueActions(({ context, event, self, enqueue }, { state }: { state?: FileState }) => {
      if (!context.parent) return enqueue({ type: 'updateMeta', params: { state } })
      if (isFirstStep(event) || !hasListener(context)) return
      const { id, name } = context
      const actorRef = self as FileActor
      enqueue({ type: 'tellDropzone', params: { type: 'file_changed', id, name, state, context, actorRef } })
    }),
    passToDropzone: enqueueActions(({ context, enqueue }, { type }: { type: 'caught_up' | 'connection_wanted' }) => {
      if (hasListener(context)) enqueue({ type: 'tellDropzone', params: { type, id: context.id } })
    }),
    offerConnection: sendTo('transport', { type: 'connection_offered' }),
    // A dropzone knows by the file's tags what it waits for. A file that has none serves itself.
    requestTurn: enqueueActions(({ context, event, enqueue }) => {
      if (context.parent) return
      if (isFirstStep(event)) enqueue('checkNotRestored')
      enqueue({ type: 'raise', params: { type: 'prepare' } })
    }),
    requestSlot: enqueueActions(({ context, enqueue }) => {
      if (!context.parent) enqueue({ type: 'raise', params: { type: 'slot_granted' } })
    }),

    // Not `after`, which would set a timer even where there is no limit.
    startTimeout: enqueueActions(({ check, enqueue }) => check('hasTimeout') && enqueue('planTimeout')),
    stopTimeout: cancel('timeout'),
    startStallWatch: enqueueActions(({ check, enqueue }) => check('watchesForStalls') && enqueue('planStall')),
    stopStallWatch: cancel('stall'),

    configure: assign(({ context }, { rules = context.rules }: { rules?: Rules }) => ({ rules })),
    startWhenReady: assign({ startWhenReady: true }),
    holdWhenReady: assign({ startWhenReady: false }),

    mergeData: assign(({ context }, { changes }: { changes?: JsonObject }) => ({
      data: copyJson({ ...context.data, ...changes }),
    })),
    replaceData: assign((_, { data }: { data?: JsonObject }) => ({ data })),

    swapFile: assign(({ context }, { file = context.file }: { file?: File }) => ({ file })),
    useEdited: assign(({ context }, { file = context.file }: { file?: File }) => ({ ...factsOf(file), edited: file })),
    useTransformed: assign(({ context }, { file = context.file }: { file?: File }) => ({
      ...factsOf(file),
      isTransformed: true,
    })),
    adoptFile: assign(({ context }, { file = context.picked, resumeAs, failure }: PickedAgain) => ({
      ...factsOf(file),
      ...NO_OUTCOME,
      picked: file,
      lacksBytes: false,
      relativePath: relativePathOf(file) ?? context.relativePath,
      edited: undefined,
      isTransformed: false,
      isUnverified: context.checkpoint !== undefined,
      resumeAs,
      keptFailure: failure,
      startWhenReady: resumeAs ? resumeAs !== 'ready' : context.startWhenReady,
    })),
    useCopy: assign((_, { copy }: Failure) => ({ picked: copy, file: copy })),
    noteCopy: assign((_, { copyStatus }: FileNotes) => ({ copyStatus })),
    // A file that is picked again is probed again, and lets go of its first preview.
    keepMedia: enqueueActions(({ enqueue }, { media }: { media?: Media }) => {
      enqueue({ type: 'noteMedia', params: { media } })
      enqueue('releasePreview')
      if (media?.previewUrl) enqueue('holdPreview')
    }),

    explainType: assign({ error: ({ context }) => typeError(context.rules.accept) }),
    explainSize: assign({
      error: ({ context: { size, rules }, event }) =>
        sizeError(size, rules.minSizeBytes, rules.maxSizeBytes) ??
        totalSizeError(rules.maxTotalBytes, size + bytesOfOthers(event)),
    }),
    explainDoubt: assign({
      error: { code: 'interrupted', message: 'Not confirmed before the page closed: it may be uploaded already' },
      verdict: 'missed',
    }),
    recallFailure: assign({ error: ({ context }) => context.keptFailure }),
    explainRefusal: assign((_, { error, validationError }: Verdict) => ({ error, validationError })),
    explainFailure: assign(({ context }, failure: Failure) => ({
      error: errorOf(failure),
      verdict: verdictAfter(context, failure),
    })),

    beginAgain: assign(({ context }) => ({
      ...NO_OUTCOME,
      ...(context.awaitsProcess ? { response: context.response } : { ...NO_MARKS, ...rewound(context) }),
      retries: context.retries + 1,
    })),
    rewindUnlessResumable: assign(({ context }) => rewound(context)),
    noteAttempt: assign((_, { attempt }: { attempt?: Attempt }) => ({ attempt })),
    noteNetwork: assign((_, { network }: { network?: Network }) => ({ network })),
    noteConnections: assign((_, { borrowed }: { borrowed?: number }) => ({ borrowed })),
    noteProgress: assign(withProgress),
    endAttempt: assign({ borrowed: 0, network: undefined }),
    raiseStall: raise(({ context }) => failed(new UploadError('stalled', 'The upload stalled'), context.network)),
    raiseTimeout: raise(({ context }) =>
      failed(new UploadError('timeout', 'The upload took too long'), context.network),
    ),

    beginWaitForTab: assign({ waitsForOtherTab: true }),
    endWaitForTab: assign({ waitsForOtherTab: undefined }),

    countFailure: assign(({ context }, lastFailure: Failure) => ({
      failures: context.failures + 1,
      lastFailure,
      verdict: verdictAfter(context, lastFailure),
    })),
    noteRetryTime: assign((_, { retryAt }: { retryAt?: number }) => ({ retryAt })),
    forgetRetryTime: assign({ retryAt: undefined }),
    countRetry: assign({ retries: ({ context }) => context.retries + 1 }),

    keepCheckpoint: assign(withCheckpoint),
    inheritCheckpoint: assign((_, { checkpoint, percent = 0 }: { checkpoint?: Checkpoint; percent?: number }) => ({
      checkpoint,
      percent,
      isUnverified: true,
    })),
    discardInherited: ({ context }, { checkpoint }: { checkpoint?: Checkpoint }) =>
      checkpoint && deleteUpload(context.services(), checkpoint),
    trustCheckpoint: assign({ isUnverified: false }),
    forgetUpload: assign(NO_UPLOAD),
    discardUpload: ({ context: { services, checkpoint, attempt } }) =>
      checkpoint && deleteUpload(services(), checkpoint, attempt),
    noteIfStored: assign(({ context }) =>
      context.verdict || context.awaitsProcess ? { verdict: context.verdict && 'missed', mayBeStored: true } : {},
    ),
    noteAbandoned: assign({ isAbandoned: true }),
    noteAccepted: assign((_, { response }: { response?: unknown }) => ({
      ...NO_UPLOAD,
      percent: 100,
      response,
      verdict: undefined,
    })),
    noteResponse: assign(({ context }, { response = context.response }: { response?: unknown }) => ({ response })),
    noteReplyAwaited: assign({ verdict: 'awaited' }),
    beginProcess: assign({ awaitsProcess: true, verdict: undefined }),
    noteProcessProgress: assign((_, { percent }: Progress) => ({ processPercent: toPercent(percent) })),
    forgetProcessProgress: assign({ processPercent: undefined }),
    endProcess: assign({ awaitsProcess: undefined }),
  },
})
