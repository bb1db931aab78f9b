import { assign, emit, not, raise, sendTo, setup } from 'xstate'
import { report } from '../../utils/callApp'
import { inSteps } from '../actionHelpers'
import { fileMachine } from '../file/fileMachine'
import type { FileReport } from '../file/types'
import type { CreateUploaderOptions } from '../../options/types'
import * as admission from './actions/admission'
import * as commands from './actions/commands'
import * as knownFiles from './actions/knownFiles'
import * as reports from './actions/reports'
import { callCallbacks } from './effects/callCallbacks'
import { feedInspector } from './effects/feedInspector'
import { keepAwake } from './effects/keepAwake'
import { keepResumeRecords } from './effects/keepResumeRecords'
import { runFiles } from './effects/runFiles'
import { setPace } from './effects/setPace'
import { tuneConcurrency } from './effects/tuneConcurrency'
import { warnOnLeave } from './effects/warnOnLeave'
import { guards } from './guards'
import { inLine } from './list'
import type { DropzoneContext, DropzoneEvent, Emitted, Errand } from './types'

/** The names that the dropzone machine is written in. */
export const dropzoneSetup = setup({
  types: {} as {
    context: DropzoneContext
    events: DropzoneEvent
    // `setup` would drop an `undefined` here, and `createActor` would then demand an input.
    input: CreateUploaderOptions | void
    emitted: Emitted
  },
  guards,
  actors: {
    file: fileMachine,
    runFiles,
    setPace,
    tuneConcurrency,
    callCallbacks,
    feedInspector,
    keepResumeRecords,
    warnOnLeave,
    keepAwake,
  },
  delays: { storagePatience: 3000 },
  actions: {
    // What the others are made of: see actions/steps.ts.
    update: assign((_, changes: Partial<DropzoneContext>) => changes),
    runErrand: sendTo('files', (_, errand: Errand) => errand),
    record: sendTo('records', (_, fileReport: FileReport) => fileReport),
    emit: emit((_, event: Emitted) => event),
    reportError: (_, error: unknown) => report(error),

    takeBatch: inSteps(commands.takeBatch),
    configure: inSteps(commands.configure),
    passOnCommand: inSteps(commands.passOnCommand),
    startReadyFiles: inSteps(commands.startReadyFiles),
    cancelFiles: inSteps(commands.cancelFiles),
    restartStoppedFiles: inSteps(commands.restartStoppedFiles),
    removeFiles: inSteps(commands.removeFiles),
    moveFile: inSteps(commands.moveFile),
    abandonFiles: inSteps(commands.abandonFiles),

    followStoredFiles: inSteps(knownFiles.followStoredFiles),
    dropSavedFiles: inSteps(knownFiles.dropSavedFiles),
    listUnfinished: inSteps(knownFiles.listUnfinished),

    spawnFiles: inSteps(admission.spawnFiles),
    spawnOverDuplicate: inSteps(admission.spawnOverDuplicate),
    spawnOverOldest: inSteps(admission.spawnOverOldest),
    refuseDuplicate: inSteps(admission.refuseDuplicate),
    refuseRestOfBatch: inSteps(admission.refuseRestOfBatch),
    refuseForLackOfRoom: inSteps(admission.refuseForLackOfRoom),
    handOverFile: inSteps(admission.handOverFile),
    prepareNextFiles: inSteps(admission.prepareNextFiles),

    followFile: inSteps(reports.followFile),
    followGroup: inSteps(reports.followGroup),
    removeDisplacedRow: inSteps(reports.removeDisplacedRow),
    removeRefusedFile: inSteps(reports.removeRefusedFile),

    offerNextFile: raise({ type: 'file_offered' }),
    grantSlot: sendTo(({ context }) => inLine(context.list, context.slots.line, 0).actorRef, { type: 'slot_granted' }),
    endHold: assign({ slots: ({ context }) => ({ ...context.slots, isOnHold: false }) }),
    noteLimit: assign({
      slots: ({ context }, { limit }: { limit: number }) => ({ ...context.slots, autoLimit: limit }),
    }),
    noteStartOfWork: assign({ succeededBefore: ({ context }) => context.totals.succeededSoFar }),
    announceAllComplete: emit({ type: 'all_complete' }),
  },
}).extend({
  // Named, because the inspector would show each of them as just "not".
  guards: { 'not persists': not('persists'), 'not hasFiles': not('hasFiles'), 'not isBusy': not('isBusy') },
})
