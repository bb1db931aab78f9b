import { assign, emit, not, raise, sendTo, setup, spawnChild, stopChild, type AnyActorRef } from 'xstate'
import { fileWithMetaOf, updateMeta } from '../../files/fileWithMeta'
import { redacted } from '../../utils/redaction'
import type { CreateUploaderOptions } from '../../options/types'
import { isForHandler } from '../../transports/adapter'
import { report } from '../../utils/callApp'
import { fileMachine } from '../file/fileMachine'
import type { FileReport } from '../file/types'
import { removalMachine } from '../removal/removalMachine'
import { callCallbacks } from './effects/callCallbacks'
import { keepAwake } from './effects/keepAwake'
import { keepResumeRecords } from './effects/keepResumeRecords'
import { feedInspector } from './effects/feedInspector'
import { endHold, tuneConcurrency } from './effects/slots'
import { runFiles } from './effects/runFiles'
import { timeSlice, waitForPaint } from './effects/slices'
import { warnOnLeave } from './effects/warnOnLeave'
import { guards } from './guards'
import type { DropzoneContext, DropzoneEvent, Emitted, Entry, Letter, RemovalRequest } from './types'

const removalId = (id: string): string => `removal of ${id}`

/** The types, guards and actors that the dropzone machine is written in, and what its actions are made of. */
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
    removal: removalMachine,
    runFiles,
    timeSlice,
    waitForPaint,
    endHold,
    tuneConcurrency,
    callCallbacks,
    feedInspector,
    keepResumeRecords,
    warnOnLeave,
    keepAwake,
  },
  delays: { storagePatience: 3000 },
  // Named, because `enqueue.assign` and its kin warn when an app's own action has sent the event.
  actions: {
    update: assign((_, changes: Partial<DropzoneContext>) => changes),
    emit: emit((_, event: Emitted) => event),
    sendToFile: sendTo(
      (_, { to }: Letter): AnyActorRef => to.actorRef,
      (_, { event }: Letter) => event,
    ),
    startFiles: (_, { entries }: { entries: Entry[] }) => entries.forEach(({ actorRef }) => actorRef.start()),
    /** A draft that is shown again keeps its files from being swept. If that fails, `claim` will say so. */
    renewUploads({ context: { options } }, { entries }: { entries: Entry[] }) {
      const ids = entries.flatMap(({ context }) => context.stored?.url ?? [])
      if (ids.length > 0 && isForHandler(options.adapter)) options.adapter.renew(ids).catch(() => {})
    },
    updateMeta(_, { actorRef, context, state }: Pick<FileReport, 'actorRef' | 'context' | 'state'>) {
      updateMeta(actorRef, context, state)
    },
    /** For a wrong event. A throw would put the dropzone in error, and end the uploads that are under way. */
    reportError: (_, { error }: { error: unknown }) => report(error),

    spawnRemoval: spawnChild('removal', {
      id: ({ event }) => removalId((event as RemovalRequest).id),
      input({ context, event, self }) {
        const { id, beforeRemove } = event as RemovalRequest
        const { actorRef, context: file } = context.list.entries.get(id)!
        return redacted({ id, name: file.name, parent: self, ask: () => beforeRemove(fileWithMetaOf(actorRef)) })
      },
    }),
    stopRemoval: stopChild((_, { id }: { id: string }) => removalId(id)),

    beginTurn: assign({ pace: ({ context: { pace } }) => ({ ...pace, turn: pace.turn + 1, isStepping: true }) }),
    sendStep: sendTo(
      ({ self }) => self,
      ({ context }) => ({ type: 'step', turn: context.pace.turn }),
    ),
    raiseIdle: raise({ type: 'idle' }),
  },
}).extend({
  // Named, because the inspector would show each of them as just "not".
  guards: {
    'not persists': not('persists'),
    'not hasFiles': not('hasFiles'),
    'not isBusy': not('isBusy'),
    'not canOffer': not('canOffer'),
  },
})
