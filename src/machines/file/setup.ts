import { assign, raise } from 'xstate'
import { UploadError } from '../../transports/UploadError'
import { formatSize } from '../../utils/format'
import { sizeError, typeError } from '../../utils/rules'
import { beside } from '../beside'
import { setup } from '../leanSetup'
import type { FileStatus } from '../types'
import { fetchParams, probeFile, sendBytes, transformFile, validateFile, waitForNetwork, waitToRetry } from './effects'
import { failed, type FailedEvent, type FileEvent } from './events'
import type { FileJob } from './FileJob'
import { guards, settingsOf, type FileContext, type Step } from './guards'
import { LONGEST_DELAY } from './Transfer'

export type FileTag =
  | 'preparing'
  /** Its size is not known to be in range, so it does not count toward `maxTotalBytes` yet. */
  | 'unmeasured'
  | 'refused'
  | 'ready'
  | 'inFlight'
  | 'waitsForSlot'
  | 'holdsSlot'
  | 'succeeded'
  /** Failed or cancelled. */
  | 'stopped'
  | 'needsFile'

export interface FileInput {
  startWhenReady?: boolean
  [beside]: FileJob
}

const LONGEST_BACK_OFF = 60_000

/** Doubles with each failure, and is spread over its upper half so that files do not all return at once. */
function backOff(step: Step): number {
  const ceiling = Math.min(settingsOf(step).retryDelay * 2 ** step.context.failures, LONGEST_BACK_OFF)
  const asked = (step.event as FailedEvent).retryAfter ?? 0
  return Math.round(Math.min(Math.max(asked, (ceiling * (1 + Math.random())) / 2), LONGEST_DELAY))
}

/** The names that the file machine is written in. */
export const fileSetup = setup({
  types: {} as { context: FileContext; events: FileEvent; input: FileInput; tags: FileTag },
  guards,
  actors: { transformFile, probeFile, validateFile, fetchParams, sendBytes, waitToRetry, waitForNetwork },
  delays: {
    stallTimeout: (step) => Math.min(settingsOf(step).stallTimeout || Infinity, LONGEST_DELAY),
    offlineProbe: 5000,
  },
  actions: {
    passThrough: ({ context }, status: FileStatus) => void (context[beside].passedThrough = status),
    explainType: (step) => step.context[beside].setError(typeError(settingsOf(step).accept)),
    explainSize: (step) => {
      const { minSizeBytes, maxSizeBytes, maxTotalBytes } = settingsOf(step)
      step.context[beside].setError(
        sizeError(step.context.size, minSizeBytes, maxSizeBytes) ?? {
          code: 'total-too-large',
          message: `Over the total limit of ${formatSize(maxTotalBytes)}`,
        },
      )
    },
    explainFailure: ({ context, event }) => {
      const { code, message, status, body, cause } = (event as FailedEvent)[beside]
      context[beside].setError({
        code,
        message,
        ...(status && { status, body }),
        ...(cause !== undefined && { cause }),
      })
    },
    clearOutcome: ({ context: { [beside]: job } }) => {
      job.setError(undefined)
      job.meta.response = undefined
    },
    adoptFile: ({ context: { [beside]: job }, event }) => {
      if (event.type === 'picked_again') job.pick(event[beside])
      job.transfer.unverified = job.transfer.checkpoint !== undefined
    },
    noteFile: assign(({ context }) => ({ name: context[beside].meta.name, size: context[beside].meta.size })),
    startWhenReady: assign({ startWhenReady: true }),
    holdWhenReady: assign({ startWhenReady: false }),

    rewindUnlessResumable: assign(({ context }) =>
      context[beside].transfer.checkpoint ? {} : { percent: 0, furthest: 0 },
    ),
    noteProgress: assign(({ context, event }) => {
      const { percent } = event as { percent: number }
      // Bytes sent without a checkpoint are sent again after a failure, so they earn no new attempts.
      const isReal = percent > context.furthest && context[beside].transfer.checkpoint
      return isReal ? { percent, furthest: percent, failures: 0 } : { percent }
    }),
    completeProgress: assign({ percent: 100 }),
    raiseStall: raise(() => failed(new UploadError('stalled', 'The upload stalled'))),
    planRetry: assign((step) => ({ failures: step.context.failures + 1, retryIn: backOff(step) })),
    countRetry: ({ context }) => void context[beside].retries++,
    resetFailures: assign({ failures: 0 }),
    forgetCheckpoint: ({ context }) => context[beside].transfer.forget(),
    discardUpload: ({ context }) => context[beside].discardUpload(),
    releasePreview: ({ context }) => context[beside].release(),
  },
})
