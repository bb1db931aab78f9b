import { assign, emit } from 'xstate'
import { fileWithMetaOf } from '../../../files/fileWithMeta'
import { statusOf } from '../../../files/states'
import type { FileState } from '../../../files/types'
import type { ViewOptions } from '../../../options/types'
import { optionError } from '../../../utils/check'
import type { FileRejection } from '../../../utils/rules'
import { enqueueActionsOf } from '../../actionHelpers'
import type { FileActor, FileReport } from '../../file/types'
import type { RemovalAnswer } from '../../removal/removalMachine'
import { recover, withOptions } from '../context'
import { dropEntry } from '../entries'
import { entryOf, firstInLine } from '../list'
import { post, REMOVE, takeLetter } from '../outbox'
import { withRejections } from '../rejections'
import { bytesBesideNext, displacedBy } from '../replacing'
import { dropzoneSetup } from '../setup'
import { spareSlots } from '../slots'
import type { DropzoneContext, Letter, Restored, ValueChanges } from '../types'
import { admit, handOverFile, terms, type Terms } from './admission'
import * as commands from './commands'
import { dropSavedFiles, followStoredFiles, listUnfinished, putStoredFilesFirst } from './knownFiles'
import { followValue } from './formValue'
import { afterReport } from './reports'

/** These change no status, so the dropzone waits for no answer. */
const NOTICES = ['configure', 'start_when_ready', 'hold_when_ready']

const enqueueActions = enqueueActionsOf(dropzoneSetup)

const update = (params: Partial<DropzoneContext>) => ({ type: 'update', params }) as const

function announce(actorRef: FileActor, state: FileState) {
  return { type: 'emit', params: { type: 'status', file: fileWithMetaOf(actorRef), status: statusOf(state) } } as const
}

/** Sends a file an event, and holds the next step back until the file has answered. */
function tell({ pace }: DropzoneContext, letter: Letter) {
  const awaited = NOTICES.includes(letter.event.type) ? undefined : letter.to
  return [update({ pace: { ...pace, awaited } }), { type: 'sendToFile', params: letter } as const]
}

function admitOn(termsOf: (context: DropzoneContext) => Terms) {
  return enqueueActions(({ context, self, enqueue }) => {
    const [next, entry] = admit(context, self, termsOf(context))
    enqueue(update(next))
    enqueue({ type: 'startFiles', params: { entries: [entry] } })
    enqueue(announce(entry.actorRef, entry.state))
  })
}

export const dropzoneSetupWithActions = dropzoneSetup.extend({
  actions: {
    recover: assign(({ context, self }) => (context.self ? {} : recover(context, self))),
    takeBatch: enqueueActions(({ context, enqueue }, addition: commands.Addition) => {
      try {
        const [next, error] = commands.withFiles(context, addition)
        enqueue(update(next))
        if (error) enqueue({ type: 'reportError', params: { error } })
        if (next !== context) enqueue({ type: 'emit', params: { type: 'batch' } })
      } catch (error) {
        enqueue({ type: 'reportError', params: { error } })
      }
    }),
    configure: enqueueActions(({ context, enqueue }, { options }: { options: ViewOptions }) => {
      try {
        const next = withOptions(context, options)
        enqueue(update(next))
        if (next.options.persist === context.options.persist) return
        throw optionError('persist', 'is read once: give the component a `key` that changes with it')
      } catch (error) {
        enqueue({ type: 'reportError', params: { error } })
      }
    }),
    refuseBatch: assign(({ context }, { rejections }: { rejections?: readonly FileRejection[] }) =>
      withRejections(context, rejections),
    ),
    passOnCommand: assign(commands.passOnCommand),
    returnFile: assign(commands.returnFile),
    startReadyFiles: assign(commands.startReadyFiles),
    cancelFiles: assign(commands.cancelFiles),
    restartStoppedFiles: assign(commands.restartStoppedFiles),
    removeFiles: assign(commands.removeFiles),
    resetFiles: assign(commands.resetFiles),
    moveFile: assign(commands.moveFile),
    abandonFiles: assign(commands.abandonFiles),

    askForConsent: enqueueActions(({ context: { asking, revision }, enqueue }, { id }: { id: string }) => {
      enqueue(update({ asking: [...asking, id], revision: revision + 1 }))
      enqueue({ type: 'emit', params: { type: 'removal_asked' } })
      enqueue('spawnRemoval')
    }),
    followAnswer: enqueueActions(({ context, enqueue }, { id, name, answer, error }: RemovalAnswer) => {
      const next = {
        ...context,
        asking: context.asking.filter((other) => other !== id),
        revision: context.revision + 1,
      }
      enqueue(update(answer === 'agreed' ? commands.postToOne(next, id, REMOVE) : next))
      enqueue({ type: 'stopRemoval', params: { id } })
      if (answer === 'failed') enqueue({ type: 'emit', params: { type: 'removal_failed', name, error } })
    }),

    followStoredFiles: enqueueActions(({ context, self, enqueue }) => {
      const [next, entries] = followStoredFiles(context, self)
      enqueue(update(next))
      enqueue({ type: 'startFiles', params: { entries } })
    }),
    listUnfinished: enqueueActions(({ context, self, enqueue }, restored: Restored) => {
      const [next, entries] = listUnfinished(context, self, restored)
      enqueue(update(next))
      enqueue({ type: 'startFiles', params: { entries } })
    }),
    followValue: enqueueActions(({ context, self, enqueue }, changes: ValueChanges) => {
      const [next, entries] = followValue(context, self, changes)
      enqueue(update(next))
      enqueue({ type: 'startFiles', params: { entries } })
      enqueue({ type: 'renewUploads', params: { entries } })
    }),
    dropSavedFiles: assign(({ context }, { saved }: { saved?: readonly string[] }) => dropSavedFiles(context, saved)),
    putStoredFilesFirst: assign(putStoredFilesFirst),

    spawnFile: admitOn(() => ({})),
    spawnOverDuplicate: admitOn(terms.overDuplicate),
    spawnOverOldest: admitOn(terms.overOldest),
    refuseDuplicate: admitOn(terms.refusedAsDuplicate),
    refuseRestOfBatch: admitOn(terms.refusedAsRestOfBatch),
    refuseForLackOfRoom: admitOn(terms.refusedForLackOfRoom),
    handOverFile: assign(({ context }) => handOverFile(context)),
    prepareNextFile: enqueueActions(({ context, enqueue }) => {
      const to = firstInLine(context.list, context.intake.line)
      tell(context, { to, event: { type: 'prepare', bytesOfOthers: bytesBesideNext(context) } }).forEach(enqueue)
    }),
    grantSlot: enqueueActions(({ context, enqueue }) => {
      const { list, slots, options } = context
      const isFollowed = slots.line.size > 1
      const event = {
        type: 'slot_granted',
        spare: isFollowed ? 0 : spareSlots(slots, options) - 1,
        isFollowed,
      } as const
      tell(context, { to: firstInLine(list, slots.line), event }).forEach(enqueue)
    }),
    offerConnection: enqueueActions(({ context, enqueue }, { id }: { id: string }) => {
      enqueue({ type: 'sendToFile', params: { to: entryOf(context.list, id)!, event: { type: 'connection_offered' } } })
    }),
    sendNextLetter: enqueueActions(({ context, enqueue }) => {
      const [letter, outbox] = takeLetter(context)
      enqueue(update({ outbox }))
      if (letter) tell(context, letter).forEach(enqueue)
    }),
    askToCatchUp: enqueueActions(({ context: { pace }, enqueue }) => {
      enqueue(update({ pace: { ...pace, awaited: { ...pace.awaited!, isAsked: true } } }))
      enqueue({ type: 'sendToFile', params: { to: pace.awaited!, event: { type: 'catch_up' } } })
    }),
    stopAwaiting: assign({ pace: ({ context }) => ({ ...context.pace, awaited: undefined }) }),
    rest: assign({ pace: ({ context }) => ({ ...context.pace, isStepping: false }) }),

    /** A new status, a new phase, more progress, or the last word of a file that has been dropped from the list. */
    followFile: enqueueActions(({ context, enqueue }, report: FileReport) => {
      const { id, actorRef, state } = report
      // xstate/graph sends each event with nothing but its type.
      if (!actorRef) return
      const entry = entryOf(context.list, id)
      enqueue(update(afterReport(context, report)))
      enqueue({ type: 'updateMeta', params: report })
      if (entry && state && statusOf(state) !== statusOf(entry.state)) enqueue(announce(actorRef, state))
      enqueue({ type: 'emit', params: report })
    }),
    /** Announced here, and not when the old file reports, so that the app hears of it before it hears of the new one. */
    removeDisplacedRow: enqueueActions(({ context, enqueue }, report: FileReport) => {
      const old = displacedBy(context, report)!
      enqueue(update(post(dropEntry(context, old.id), [old], REMOVE)))
      enqueue({ type: 'updateMeta', params: { ...old, state: 'removed' } })
      enqueue(announce(old.actorRef, 'removed'))
    }),
    removeRefusedFile: assign(({ context }, refused: FileReport) => post(context, [refused], REMOVE)),

    endHold: assign({ slots: ({ context }) => ({ ...context.slots, isOnHold: false }) }),
    noteLimit: assign({
      slots: ({ context }, { limit }: { limit: number }) => ({ ...context.slots, autoLimit: limit }),
    }),
    endRound: assign({ totals: ({ context }) => ({ ...context.totals, begun: 0, succeeded: 0 }) }),
    announceAllComplete: emit({ type: 'all_complete' }),
  },
})
