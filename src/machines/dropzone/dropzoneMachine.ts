import { withEvent } from '../actionHelpers'
import { createDropzoneContext } from './context'
import { dropzoneSetup } from './setup'

/** The parent of the file actors. It admits them, hands out upload slots, and knows when the whole has settled. */
export const dropzoneMachine = dropzoneSetup.createMachine({
  id: 'dropzone',
  context: ({ input }) => createDropzoneContext(input ?? {}),
  invoke: [
    { src: 'feedInspector' },
    { src: 'callCallbacks' },
    { src: 'runFiles', id: 'files' },
    { src: 'keepResumeRecords', id: 'records' },
    { src: 'setPace' },
    { src: 'tuneConcurrency' },
  ],
  on: {
    add: { actions: withEvent('takeBatch') },
    configure: { actions: [withEvent('configure'), 'followStoredFiles'] },
    upload: { actions: 'startReadyFiles' },
    cancel_all: { actions: 'cancelFiles' },
    retry_all: { actions: 'restartStoppedFiles' },
    clear: { actions: 'removeFiles' },
    destroy: { target: '.closing', actions: 'abandonFiles' },

    command: { actions: withEvent('passOnCommand') },
    move: { actions: withEvent('moveFile') },
    reset: { actions: [withEvent('dropSavedFiles'), 'removeFiles', 'followStoredFiles'] },

    file_changed: [
      {
        guard: 'displacesRow',
        actions: [withEvent('removeDisplacedRow'), withEvent('followFile')],
        description: 'Valid, and takes the place of another',
      },
      {
        guard: 'isRefusedWithoutRow',
        actions: [withEvent('followFile'), withEvent('removeRefusedFile')],
        description: 'Refused, and gets no row',
      },
      { actions: withEvent('followFile') },
    ],
    files_changed: { actions: withEvent('followGroup') },

    started: { actions: 'followStoredFiles' },
    restored: { actions: withEvent('listUnfinished') },
    hold_ended: { actions: 'endHold' },
    limit_changed: { actions: withEvent('noteLimit') },
  },
  initial: 'opening',
  states: {
    opening: {
      description: 'Reads the resume records. New files wait, since a record may be theirs.',
      always: { guard: 'not persists', target: 'empty', description: 'Nothing to read' },
      on: { restored: { target: 'empty', actions: withEvent('listUnfinished') } },
      after: { storagePatience: 'empty' },
    },
    empty: {
      description: 'No files.',
      always: [
        { guard: 'isBusy', target: 'busy', description: 'Work began' },
        { guard: 'hasFiles', target: 'settled', description: 'Has files' },
      ],
    },
    busy: {
      description: 'Some file is being prepared or uploaded.',
      entry: 'noteStartOfWork',
      invoke: [{ src: 'warnOnLeave' }, { src: 'keepAwake' }],
      on: {
        // One step at a time, and only when no event waits, so that what a callback commands comes before the next.
        idle: [
          { guard: 'canPrepare', actions: 'prepareNextFiles', description: 'A file waits to be prepared' },
          { guard: 'canOffer', actions: 'offerNextFile', description: 'Files are arriving' },
          { guard: 'canGrantSlot', actions: 'grantSlot', description: 'A file waits, and a slot is free' },
        ],
        file_offered: [
          { guard: 'isAwaited', actions: 'handOverFile', description: 'A row asks for it' },
          { guard: 'rejectsDuplicate', actions: 'refuseDuplicate', description: 'Already listed' },
          { guard: 'isBatchFull', actions: 'refuseRestOfBatch', description: 'Too many at once' },
          { guard: 'replacesDuplicate', actions: 'spawnOverDuplicate', description: 'Replaces its duplicate' },
          { guard: 'isUnderMaxFiles', actions: 'spawnFiles', description: 'There is room' },
          { guard: 'replacesOldest', actions: 'spawnOverOldest', description: 'Replaces the oldest' },
          { actions: 'refuseForLackOfRoom' },
        ],
      },
      initial: 'preparing',
      states: {
        preparing: {
          description: 'No upload has begun.',
          always: { guard: 'isUploading', target: 'uploading', description: 'An upload began' },
          on: {
            idle: [
              { guard: 'hasOnlyToValidate', target: '#dropzone.complete', description: 'Nothing to upload with' },
              { guard: 'not isBusy', target: '#dropzone.settled', description: 'Nothing was started' },
            ],
          },
        },
        uploading: {
          description: 'An upload has begun.',
          on: { idle: { guard: 'not isBusy', target: '#dropzone.complete', description: 'The last one ended' } },
        },
      },
    },
    complete: {
      description: 'The work is over.',
      always: [
        { guard: 'hasOutcome', target: 'settled', actions: 'announceAllComplete', description: 'Not just cleared' },
        { target: 'empty' },
      ],
    },
    settled: {
      description: 'Has files, and none is being prepared or uploaded.',
      always: [
        { guard: 'isBusy', target: 'busy', description: 'Work began' },
        { guard: 'not hasFiles', target: 'empty', description: 'No files' },
      ],
    },
    closing: {
      description: 'Tells the app of the uploads that were cut short, and takes no more commands.',
      on: {
        file_changed: { actions: withEvent('followFile') },
        files_changed: { actions: withEvent('followGroup') },
        idle: 'destroyed',
        '*': {},
      },
    },
    destroyed: { description: 'Unmounted or destroyed.', type: 'final' },
  },
})
