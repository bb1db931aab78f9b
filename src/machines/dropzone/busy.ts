import { dropzoneSetupWithActions } from './actions/index'
import { input, thenStep } from './chartParts'

const admit = { guard: 'hasArrivals', target: 'admitting', description: 'Files are arriving' } as const

/** `grantSlot` and `prepareNextFile` send no `step`: the file always reports its new state, and that brings the next. */
export const busy = dropzoneSetupWithActions.createStateConfig({
  description: 'Some file is being admitted, prepared or uploaded.',
  invoke: [
    { src: 'warnOnLeave', input },
    { src: 'keepAwake', input },
  ],
  on: {
    idle: { guard: 'canGrantSlot', actions: 'grantSlot', description: 'A file waits, and a slot is free' },
  },
  initial: 'preparing',
  states: {
    admitting: {
      description: 'Lists or prepares one file in each step.',
      invoke: {
        src: 'timeSlice',
        input: ({ self, event }) => ({ dropzone: input({ self }), isFirst: event.type !== 'painted' }),
      },
      on: {
        idle: [
          { guard: 'canPrepare', actions: 'prepareNextFile', description: 'A file waits to be prepared' },
          { guard: 'not canOffer', target: 'preparing', actions: thenStep(), description: 'All are in' },
          { guard: 'isAwaited', actions: thenStep('handOverFile'), description: 'A row asks for the next file' },
          { guard: 'rejectsDuplicate', actions: thenStep('refuseDuplicate'), description: 'Already listed' },
          { guard: 'isBatchFull', actions: thenStep('refuseRestOfBatch'), description: 'Too many at once' },
          {
            guard: 'replacesDuplicate',
            actions: thenStep('spawnOverDuplicate'),
            description: 'Replaces its duplicate',
          },
          { guard: 'isUnderMaxFiles', actions: thenStep('spawnFile'), description: 'There is room' },
          { guard: 'replacesOldest', actions: thenStep('spawnOverOldest'), description: 'Replaces the oldest' },
          { actions: thenStep('refuseForLackOfRoom') },
        ],
        slice_ended: { guard: 'hasMuchToAdmit', target: 'yielding', description: 'Many files are left' },
      },
    },
    yielding: {
      description: 'Lets the page paint before more files are admitted.',
      invoke: { src: 'waitForPaint', input },
      on: { painted: { target: 'admitting', actions: thenStep() } },
    },
    preparing: {
      description: 'No upload has begun.',
      always: [admit, { guard: 'isUploading', target: 'uploading', description: 'An upload began' }],
      on: {
        idle: [
          { guard: 'hasOnlyToValidate', target: '#dropzone.complete', description: 'Nothing to upload with' },
          { guard: 'not isBusy', target: '#dropzone.settled', actions: thenStep(), description: 'Nothing was started' },
        ],
      },
    },
    uploading: {
      description: 'An upload has begun.',
      always: admit,
      on: { idle: { guard: 'not isBusy', target: '#dropzone.complete', description: 'The last one ended' } },
    },
  },
})
