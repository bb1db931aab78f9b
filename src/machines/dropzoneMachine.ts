import { beside } from './beside'
import { count, dropzoneSetup } from './dropzone/setup'
import { not } from './not'

/** The parent of the file actors. It admits them, hands out upload slots, and knows when the whole has settled. */
export const dropzoneMachine = dropzoneSetup.createMachine({
  id: 'dropzone',
  context: ({ input }) => ({ ...count(input[beside]), succeededBefore: 0, ...input }),
  invoke: { src: 'keepResumeRecords', input: ({ context }) => ({ [beside]: context[beside] }) },
  always: { guard: 'canGrantSlot', actions: 'grantSlot', description: 'A file waits, and a slot is free' },
  on: {
    file_offered: [
      { guard: 'isAwaited', actions: 'handOverFile', description: 'A row asks for it' },
      { guard: 'rejectsDuplicate', actions: 'refuseDuplicate', description: 'Already listed' },
      { guard: 'isBatchFull', actions: 'refuseRestOfBatch', description: 'Too many at once' },
      { guard: 'replacesDuplicate', actions: 'spawnOverDuplicate', description: 'Replaces its duplicate' },
      { guard: 'isUnderMaxFiles', actions: 'spawnFile', description: 'There is room' },
      { guard: 'replacesOldest', actions: 'spawnOverOldest', description: 'Replaces the oldest' },
      { actions: 'refuseForLackOfRoom' },
    ],
    file_known: { actions: 'spawnKnown' },
    files_changed: { actions: 'recount' },
    upload: { actions: 'startReadyFiles' },
    cancel_all: { actions: 'cancelFiles' },
    retry_all: { actions: 'restartStoppedFiles' },
    clear: { actions: 'removeFiles' },
    destroy: { target: '.destroyed', actions: 'abandonFiles' },
  },
  initial: 'opening',
  states: {
    opening: {
      description: 'Reads the resume records. New files wait, since a record may be theirs.',
      always: { guard: not('persists'), target: 'empty', description: 'Nothing to read' },
      on: { restored: 'empty' },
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
      initial: 'preparing',
      states: {
        preparing: {
          description: 'No upload has begun.',
          always: [
            { guard: 'isUploading', target: 'uploading', description: 'An upload began' },
            { guard: 'hasOnlyToValidate', target: '#dropzone.complete', description: 'Nothing to upload with' },
            { guard: not('isBusy'), target: '#dropzone.settled', description: 'Nothing was started' },
          ],
        },
        uploading: {
          description: 'An upload has begun.',
          always: { guard: not('isBusy'), target: '#dropzone.complete', description: 'The last one ended' },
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
        { guard: not('hasFiles'), target: 'empty', description: 'No files' },
      ],
    },
    destroyed: { description: 'Unmounted or destroyed.', type: 'final', entry: ['releaseFiles', 'stopFiles'] },
  },
})
