import { assign, emit, raise, sendTo, spawnChild, stopChild } from 'xstate'
import { UploadError } from '../../transports/UploadError'
import type { Media } from '../../utils/probeMedia'
import { relativePathOf } from '../../utils/relativePath'
import { sizeError, totalSizeError, typeError } from '../../utils/rules'
import { inSteps, type Step } from '../actionHelpers'
import { updateMeta } from '../../files/fileWithMeta'
import type { Settings } from '../../options/settings'
import type { FileMetaError, FileStatus } from '../../files/types'
import { factsOf } from './context'
import { deleteUpload } from './deleteUpload'
import { failed } from './failure'
import { bytesOfOthers } from './guards'
import { NO_MARKS, rewound, withCheckpoint, withProgress } from './progress'
import { fileSetup } from './setup'
import type {
  Attempt,
  Failure,
  FileActor,
  FileContext,
  FileEvent,
  FileState,
  Network,
  PickedAgain,
  Verdict,
} from './types'

const NO_UPLOAD = { ...NO_MARKS, attempt: undefined, checkpoint: undefined, isUnverified: false }
const NO_OUTCOME = { error: undefined, response: undefined, failures: 0 }

function errorOf({ code, message, status, body, cause }: Failure): FileMetaError {
  return { code, message, ...(status && { status, body }), ...(cause !== undefined && { cause }) }
}

/** The first state is no news to a dropzone, which reads it when it makes the file. */
const isFirstStep = (event: { type: string }): boolean => event.type === 'xstate.init'

/** Tells the dropzone what the file has become. A file that has none does the dropzone's part itself. */
function report({ context, event }: { context: FileContext; event: FileEvent }, state: FileState | undefined): Step[] {
  if (context.parent) return isFirstStep(event) ? [] : [{ type: 'tellParent', params: state }]
  const shown = { type: 'updateMeta', params: state }
  if (state === 'preparing.listed') {
    return [...(isFirstStep(event) ? [{ type: 'checkNotRestored' }] : []), shown, { type: 'prepareSelf' }]
  }
  return state?.endsWith('.queued') ? [shown, { type: 'grantOwnSlot' }] : [shown]
}

/** A file that is picked again is probed again, and lets go of its first preview. */
function keepMedia(_: { context: FileContext; event: FileEvent }, probed: { media?: Media }): Step[] {
  const steps = [{ type: 'noteMedia', params: probed }, { type: 'releasePreview' }]
  return probed.media?.previewUrl ? [...steps, { type: 'holdPreview' }] : steps
}

export const fileSetupWithActions = fileSetup.extend({
  actions: {
    emitStatus: emit((_, status: FileStatus) => ({ type: 'status', status })),
    report: inSteps(report),
    tellParent: sendTo(
      ({ context }) => context.parent!,
      ({ context, self }, state: FileState | undefined) => ({
        type: 'file_changed',
        id: context.id,
        name: context.name,
        state,
        context,
        actorRef: self as FileActor,
      }),
    ),
    updateMeta({ context, self }, state: FileState | undefined) {
      updateMeta(self as FileActor, context, state)
    },
    checkNotRestored: spawnChild('checkNotRestored', { id: 'restoring' }),
    prepareSelf: raise({ type: 'prepare' }),
    grantOwnSlot: raise({ type: 'slot_granted' }),

    configure: assign(({ context }, { options = context.options }: { options?: Settings }) => ({ options })),
    startWhenReady: assign({ startWhenReady: true }),
    holdWhenReady: assign({ startWhenReady: false }),

    swapFile: assign(({ context }, { file = context.file }: { file?: File }) => ({ file })),
    useEdited: assign(({ context }, { file = context.file }: { file?: File }) => ({ ...factsOf(file), edited: file })),
    useTransformed: assign(({ context }, { file = context.file }: { file?: File }) => ({
      ...factsOf(file),
      isTransformed: true,
    })),
    adoptFile: assign(({ context }, { file = context.picked, resumeAs }: PickedAgain) => ({
      ...factsOf(file),
      ...NO_OUTCOME,
      picked: file,
      relativePath: relativePathOf(file) ?? context.relativePath,
      edited: undefined,
      isTransformed: false,
      isUnverified: context.checkpoint !== undefined,
      resumeAs,
      startWhenReady: resumeAs ? resumeAs !== 'ready' : context.startWhenReady,
    })),
    keepMedia: inSteps(keepMedia),
    noteMedia: assign((_, { media }: { media?: Media }) => ({ media })),
    releasePreview: stopChild('preview'),
    holdPreview: spawnChild('holdPreview', { id: 'preview', input: ({ context }) => context }),

    explainType: assign({ error: ({ context }) => typeError(context.options.accept) }),
    explainSize: assign({
      error: ({ context: { size, options }, event }) =>
        sizeError(size, options.minSizeBytes, options.maxSizeBytes) ??
        totalSizeError(options.maxTotalBytes, size + bytesOfOthers(event)),
    }),
    explainDoubt: assign({
      error: { code: 'interrupted', message: 'Not confirmed before the page closed: it may be uploaded already' },
    }),
    explainRefusal: assign((_, { error, validationError }: Verdict) => ({ error, validationError })),
    explainFailure: assign((_, failure: Failure) => ({ error: errorOf(failure) })),

    beginAgain: assign(({ context }) => ({
      ...NO_OUTCOME,
      ...NO_MARKS,
      ...rewound(context),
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

    countFailure: assign(({ context }, lastFailure: Failure) => ({ failures: context.failures + 1, lastFailure })),
    noteRetryTime: assign((_, { retryAt }: { retryAt?: number }) => ({ retryAt })),
    forgetRetryTime: assign({ retryAt: undefined }),
    countRetry: assign({ retries: ({ context }) => context.retries + 1 }),

    keepCheckpoint: assign(withCheckpoint),
    trustCheckpoint: assign({ isUnverified: false }),
    forgetUpload: assign(NO_UPLOAD),
    discardUpload: ({ context }) => deleteUpload(context, context.checkpoint, context.attempt),
    noteAbandoned: assign({ isAbandoned: true }),
    noteAccepted: assign((_, { response }: { response?: unknown }) => ({ ...NO_UPLOAD, percent: 100, response })),
    noteResponse: assign(({ context }, { response = context.response }: { response?: unknown }) => ({ response })),
  },
})
