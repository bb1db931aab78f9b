import { assign, fromCallback, type AnyActorRef, type EventObject } from 'xstate'
import { report } from '../../utils/callApp'
import { tooManyError, type FileError } from '../../utils/rules'
import { beside } from '../beside'
import type { FileEvent } from '../file/events'
import type { FileJob } from '../file/FileJob'
import type { Settings } from '../options'
import { setup } from '../leanSetup'
import type { Dropzone } from './Dropzone'
import type { Batch } from './Intake'

export interface DropzoneContext {
  listed: number
  /** Added, but not yet offered to the machine. */
  arriving: number
  preparing: number
  inFlight: number
  waitingForSlot: number
  slotsInUse: number
  /** How many uploads have ever succeeded: now, and when the dropzone last became busy. */
  succeededSoFar: number
  succeededBefore: number
  [beside]: Dropzone
}

export interface Offer {
  file: File
  batch: Batch
}

export type DropzoneEvent =
  | { type: 'file_offered'; name: string; size: number; [beside]: Offer }
  | { type: 'file_known'; name: string; [beside]: FileJob }
  | { type: 'files_changed' | 'restored' | 'upload' | 'cancel_all' | 'retry_all' | 'clear' | 'destroy' }

interface Step {
  context: DropzoneContext
  event: DropzoneEvent
}

type ActingStep = Step & { self: AnyActorRef }

const zoneOf = ({ context }: Pick<Step, 'context'>): Dropzone => context[beside]
const settingsOf = (step: Step): Settings => zoneOf(step).settings
const offerOf = ({ event }: Step): Offer => (event as { [beside]: Offer })[beside]
const duplicateOf = (step: Step): FileJob | undefined => zoneOf(step).roster.duplicateOf(offerOf(step).file)
const isUploading = ({ context }: Step): boolean => context.inFlight + context.slotsInUse > 0
const isBusy = (step: Step): boolean => isUploading(step) || step.context.arriving + step.context.preparing > 0
const batchLimit = ({ multiple, maxFiles }: Settings): number => Math.min(multiple ? Infinity : 1, maxFiles)

export function count(zone: Dropzone): Omit<DropzoneContext, typeof beside | 'succeededBefore'> {
  const { preparing, inFlight } = zone.totals.counts
  return {
    listed: zone.roster.listed.size,
    arriving: zone.owner.intake.arriving,
    preparing,
    inFlight,
    waitingForSlot: zone.slots.waiting.size,
    slotsInUse: zone.slots.taken.size,
    succeededSoFar: zone.totals.succeededSoFar,
  }
}

/** Acts on the file actors, and takes the new counts. XState expects actors to be made in an `assign`. */
function withRecount(act: (step: ActingStep) => void) {
  return assign<DropzoneContext, DropzoneEvent, undefined, DropzoneEvent, never>((step) => {
    act(step)
    return count(zoneOf(step))
  })
}

const refuse = (step: ActingStep, reason: FileError): void => spawnOffered(step, undefined, reason)

function spawnOffered(step: ActingStep, replaces?: FileJob, refusal?: FileError): void {
  const { file, batch } = offerOf(step)
  const job = zoneOf(step).createJob(file)
  job.replaces = replaces
  if (refusal) job.arrival = 'no_room'
  job.setError(refusal)
  zoneOf(step).spawn(job, step.self, batch.startWhenReady)
  batch.taken++
  batch.last = job
}

/** Sends each event to the files that have its tag. */
function broadcast(step: Step, eventsByTag: Record<string, FileEvent['type']>): void {
  const entries = Object.entries(eventsByTag)
  for (const job of Array.from(zoneOf(step).roster.all)) {
    const type = entries.find(([tag]) => job.is(tag))?.[1]
    if (type) job.sendNow({ type } as FileEvent)
  }
}

function markBacklog(step: Step, startWhenReady: boolean): void {
  for (const batch of zoneOf(step).owner.intake.batches) batch.startWhenReady = startWhenReady
}

const keepResumeRecords = fromCallback<EventObject, { [beside]: Dropzone }>(
  ({ input: { [beside]: zone }, sendBack }) => {
    const key = zone.settings.persist
    let stopped = false
    if (key) {
      void import('../resume/restore')
        .then(({ restore }) => restore(zone, key, sendBack, () => stopped))
        .catch(report)
        .then(() => zone.inTurn(() => sendBack({ type: 'restored' })))
    }
    return () => {
      stopped = true
      zone.store?.close()
    }
  },
)

/** The names that the dropzone machine is written in. */
export const dropzoneSetup = setup({
  types: {} as { context: DropzoneContext; events: DropzoneEvent; input: { [beside]: Dropzone } },
  actors: { keepResumeRecords },
  delays: { storagePatience: 3000 },
  guards: {
    persists: (step) => Boolean(settingsOf(step).persist),
    hasFiles: ({ context }) => context.listed > 0,
    isBusy,
    isUploading,
    hasOnlyToValidate: (step) => !isBusy(step) && !(settingsOf(step).adapter ?? settingsOf(step).getUploadParams),
    /** Apps often remove each file as it finishes. The list is then empty, and the work is complete all the same. */
    hasOutcome: ({ context }) => context.listed > 0 || context.succeededSoFar > context.succeededBefore,
    canGrantSlot: (step) =>
      step.context.waitingForSlot > 0 && step.context.slotsInUse + 1 <= settingsOf(step).concurrency,

    isAwaited: (step) => zoneOf(step).roster.awaiting(offerOf(step).file) !== undefined,
    rejectsDuplicate: (step) => settingsOf(step).duplicates === 'reject' && duplicateOf(step) !== undefined,
    isBatchFull: (step) => offerOf(step).batch.taken + 1 > batchLimit(settingsOf(step)),
    replacesDuplicate: (step) => settingsOf(step).duplicates === 'replace' && duplicateOf(step) !== undefined,
    isUnderMaxFiles: (step) => zoneOf(step).roster.listed.size + 1 <= settingsOf(step).maxFiles,
    replacesOldest: (step) => settingsOf(step).overflow === 'replace',
  },
  actions: {
    recount: withRecount(() => {}),
    grantSlot: withRecount((step) => zoneOf(step).slots.grantNext()),
    noteStartOfWork: assign(({ context }) => ({ succeededBefore: context.succeededSoFar })),
    announceAllComplete: (step) => zoneOf(step).owner.onAllComplete(),

    spawnFile: withRecount(spawnOffered),
    spawnOverDuplicate: withRecount((step) => spawnOffered(step, duplicateOf(step))),
    spawnOverOldest: withRecount((step) => spawnOffered(step, zoneOf(step).roster.nextToReplace())),
    refuseDuplicate: withRecount((step) => refuse(step, { code: 'duplicate-file', message: 'Already in the list' })),
    refuseRestOfBatch: withRecount((step) => refuse(step, tooManyError(batchLimit(settingsOf(step))))),
    refuseForLackOfRoom: withRecount((step) => refuse(step, tooManyError(settingsOf(step).maxFiles))),
    spawnKnown: withRecount((step) => zoneOf(step).spawn((step.event as { [beside]: FileJob })[beside], step.self)),
    handOverFile: withRecount((step) => {
      const { file, batch } = offerOf(step)
      const job = zoneOf(step).roster.awaiting(file)!
      batch.taken++
      batch.last = job
      zoneOf(step).roster.forgetIdentities()
      job.sendNow({ type: 'picked_again', size: file.size, [beside]: file })
      if (batch.startWhenReady !== undefined) {
        job.sendNow({ type: batch.startWhenReady ? 'start_when_ready' : 'hold_when_ready' })
      }
    }),

    startReadyFiles: withRecount((step) => {
      markBacklog(step, true)
      broadcast(step, { ready: 'restart', preparing: 'start_when_ready' })
    }),
    cancelFiles: withRecount((step) => {
      markBacklog(step, false)
      broadcast(step, { inFlight: 'cancel', preparing: 'hold_when_ready' })
    }),
    restartStoppedFiles: withRecount((step) => broadcast(step, { stopped: 'restart' })),
    removeFiles: withRecount((step) => {
      zoneOf(step).owner.intake.dropBacklog()
      zoneOf(step).removeAll([...zoneOf(step).roster.all])
    }),
    abandonFiles: withRecount((step) => {
      zoneOf(step).owner.intake.dropBacklog()
      broadcast(step, { inFlight: 'abandon' })
    }),
    // The event that `stopChild` sends, without its list of deferred stops, which takes quadratic time to drain.
    stopFiles: (step) => zoneOf(step).roster.all.forEach((job) => job.actor.send({ type: 'xstate.stop' })),
    releaseFiles: (step) => zoneOf(step).roster.all.forEach((job) => job.release()),
  },
})
