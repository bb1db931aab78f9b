import { withEvent } from '../actionHelpers'
import { dropzoneSetupWithActions } from './actions/index'
import { busy } from './busy'
import { input, obey, thenStep } from './chartParts'
import { createDropzoneContext } from './context'

/**
 * After each event the dropzone sends itself `step`, and acts on that only if no other event came first. So it does one
 * thing at a time, and what a callback commands comes before the next.
 */
const step = [
  { guard: 'isTooSoonToStep', description: 'Another event came first, or is to come' },
  { guard: 'awaitsFile', actions: 'askToCatchUp', description: 'A file ignored its event, or is still in a step' },
  { guard: 'hasLetters', actions: thenStep('sendNextLetter'), description: 'A command waits to be passed on' },
  { actions: 'raiseIdle' },
] as const

const followFile = { actions: thenStep(withEvent('followFile')) }
const caughtUp = { actions: thenStep('stopAwaiting') }

/** The parent of the file actors. It admits them, hands out upload slots, and knows when the whole has settled. */
export const dropzoneMachine = dropzoneSetupWithActions.createMachine({
  id: 'dropzone',
  context: ({ input: options, self }) => createDropzoneContext(options ?? {}, self),
  invoke: [
    { src: 'feedInspector', input },
    { src: 'callCallbacks', input },
    { src: 'runFiles', input },
    { src: 'keepResumeRecords', input },
    { src: 'endHold', input },
    { src: 'tuneConcurrency', input },
  ],
  on: {
    add: { actions: obey(withEvent('takeBatch')) },
    configure: { actions: obey(withEvent('configure'), 'followStoredFiles') },
    upload: { actions: obey('startReadyFiles') },
    cancel_all: { actions: obey('cancelFiles') },
    retry_all: { actions: obey('restartStoppedFiles') },
    clear: { actions: obey('removeFiles') },
    destroy: { target: '.closing', actions: obey('abandonFiles') },

    command: { actions: obey(withEvent('passOnCommand')) },
    move: { actions: obey(withEvent('moveFile')) },
    reset: {
      actions: obey(withEvent('dropSavedFiles'), withEvent('resetFiles'), 'followStoredFiles', 'putStoredFilesFirst'),
    },
    value_changed: { actions: obey(withEvent('followValue')) },
    refuse: { actions: obey(withEvent('refuseBatch')) },
    ask_to_remove: { guard: 'canAsk', actions: thenStep(withEvent('askForConsent')), description: 'Not asked already' },
    removal_answered: { actions: obey(withEvent('followAnswer')) },

    file_changed: [
      {
        guard: 'displacesRow',
        actions: thenStep(withEvent('removeDisplacedRow'), withEvent('followFile')),
        description: 'Valid or stored, and takes the place of another',
      },
      {
        guard: 'isRefusedWithoutRow',
        actions: thenStep(withEvent('followFile'), withEvent('removeRefusedFile')),
        description: 'Refused, and gets no row',
      },
      { guard: 'leavesNothingToDo', actions: withEvent('followFile'), description: 'An upload goes on as it was' },
      followFile,
    ],
    caught_up: caughtUp,
    connection_wanted: { guard: 'canLend', actions: withEvent('offerConnection'), description: 'No file waits for it' },

    // Also when @xstate/react starts the actor again, which has lost the events that were waiting.
    started: { actions: thenStep('stopAwaiting', 'followStoredFiles') },
    // The effects of a restored snapshot do not know their dropzone, so they are invoked anew.
    revived: { target: '.unconfigured', reenter: true, actions: 'recover' },
    restored: { actions: thenStep(withEvent('listUnfinished')) },
    file_returned: { actions: thenStep(withEvent('returnFile')) },
    hold_ended: { actions: thenStep('endHold') },
    limit_changed: { actions: thenStep(withEvent('noteLimit')) },

    step,
    idle: { actions: 'rest' },
  },
  initial: 'opening',
  states: {
    unconfigured: {
      description: 'Restored from JSON, which holds no functions. New files wait for configure.',
      always: { guard: 'hasAllOptions', target: 'opening', description: 'Has its options' },
    },
    opening: {
      description: 'Reads the resume records. New files wait, since a record may be theirs.',
      always: [
        { guard: 'not persists', target: 'empty', description: 'Nothing to read' },
        { guard: 'hasReadRecords', target: 'empty', description: 'Read already' },
      ],
      on: { restored: { target: 'empty', actions: thenStep(withEvent('listUnfinished')) } },
      after: { storagePatience: { target: 'empty', actions: thenStep() } },
    },
    empty: {
      description: 'No files.',
      entry: 'endRound',
      always: [
        { guard: 'isBusy', target: 'busy', description: 'Work began' },
        { guard: 'hasFiles', target: 'settled', description: 'Has files' },
      ],
    },
    busy,
    complete: {
      description: 'The work is over.',
      always: [
        {
          guard: 'hasOutcome',
          target: 'settled',
          actions: thenStep('announceAllComplete'),
          description: 'Not just cleared',
        },
        { target: 'empty', actions: thenStep() },
      ],
    },
    settled: {
      description: 'Has files, and none is being prepared or uploaded.',
      entry: 'endRound',
      always: [
        { guard: 'isBusy', target: 'busy', description: 'Work began' },
        { guard: 'not hasFiles', target: 'empty', description: 'No files' },
      ],
    },
    closing: {
      description: 'Tells the app of the uploads that were cut short, and takes no more commands.',
      on: { file_changed: followFile, caught_up: caughtUp, step, idle: 'destroyed', '*': {} },
    },
    destroyed: { description: 'Unmounted or destroyed.', type: 'final' },
  },
})
