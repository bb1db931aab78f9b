import { assign, not, sendTo, setup, type SnapshotFrom } from 'xstate'
import { dropzoneMachine, type UploaderSnapshot } from 'machine-dropzone/machines'
import { checkReply } from '../checkReply'
import { maxUploadBytes } from '../settings'
import { wasRefused } from '../wasRefused'

export type Details = { title: string; notes: string }
type Counts = UploaderSnapshot['counts']

const BLANK = {
  details: { title: '', notes: '' },
  counts: { done: 0, failed: 0, cancelled: 0, remaining: 0 },
  isBusy: false,
  canRetry: false,
}

/** A file that has changed on disk cannot be restarted. It must be added again. */
function canRetry({ context: { counts, files } }: SnapshotFrom<typeof dropzoneMachine>): boolean {
  if (counts.remaining > 0) return false
  return files
    .map((file) => file.getSnapshot())
    .some((file) => !file.matches('done') && file.can({ type: 'restart' }) && !wasRefused(file.context.error))
}

/** A form in steps. It tells the dropzone what to do by events, and follows it by its snapshots. */
export const wizardMachine = setup({
  types: {} as {
    context: { details: Details; counts: Counts; isBusy: boolean; canRetry: boolean }
    events: { type: 'edit'; details: Details } | { type: 'next' | 'back' | 'send' | 'cancel' | 'retry' | 'start_over' }
    children: { dropzone: 'dropzoneMachine' }
  },
  actors: { dropzoneMachine },
  guards: {
    hasTitle: ({ context }) => context.details.title.trim() !== '',
    hasOnlyValidFiles: ({ context: { counts, isBusy } }) => !isBusy && counts.remaining > 0 && counts.failed === 0,
    hasRemaining: ({ context: { counts } }) => counts.remaining > 0,
    canRetry: ({ context }) => context.canRetry,
    isAllSent: ({ context: { counts } }) => counts.remaining + counts.failed + counts.cancelled === 0,
    isEmpty: ({ context: { counts } }) => Object.values(counts).every((count) => count === 0),
  },
  actions: {
    attachDetails: sendTo('dropzone', ({ context }) => ({
      type: 'configure',
      options: { getUploadParams: () => ({ url: '/upload', fields: context.details, checkReply }) },
    })),
    upload: sendTo('dropzone', { type: 'upload' }),
    cancelAll: sendTo('dropzone', { type: 'cancel_all' }),
    retryAll: sendTo('dropzone', { type: 'retry_all' }),
  },
}).createMachine({
  id: 'wizard',
  context: BLANK,
  // Invoked above the steps, so that the files outlive each of them.
  invoke: {
    id: 'dropzone',
    src: 'dropzoneMachine',
    input: { getUploadParams: () => ({ url: '/upload' }), autoUpload: false, maxSizeBytes: maxUploadBytes },
    onSnapshot: {
      // Progress makes new snapshots too, but `counts` stays the same object.
      guard: ({ context, event: { snapshot } }) =>
        snapshot.context.counts !== context.counts || snapshot.matches('busy') !== context.isBusy,
      actions: assign(({ event: { snapshot } }) => ({
        counts: snapshot.context.counts,
        isBusy: snapshot.matches('busy'),
        canRetry: canRetry(snapshot),
      })),
    },
  },
  // Entering anew stops the dropzone, which aborts its requests, and invokes an empty one.
  on: { start_over: { target: '.details', reenter: true, actions: assign(BLANK) } },
  initial: 'details',
  states: {
    details: {
      on: {
        edit: { actions: assign({ details: ({ event }) => event.details }) },
        next: { guard: 'hasTitle', target: 'files' },
      },
    },
    files: { on: { back: 'details', next: { guard: 'hasOnlyValidFiles', target: 'review' } } },
    review: { on: { back: 'files', send: { target: 'delivery', actions: 'attachDetails' } } },
    // The counts decide the way on, so the rows' own Cancel, Retry and Remove buttons work too.
    delivery: {
      always: [
        { guard: 'isEmpty', target: 'files' },
        { guard: 'isAllSent', target: 'finished' },
      ],
      initial: 'sending',
      states: {
        sending: {
          // Also for the files that are added after a failure.
          entry: 'upload',
          on: { cancel: { actions: 'cancelAll' } },
          always: { guard: not('hasRemaining'), target: 'incomplete' },
        },
        incomplete: {
          on: { retry: { guard: 'canRetry', actions: 'retryAll' } },
          always: { guard: 'hasRemaining', target: 'sending' },
        },
      },
    },
    finished: {},
  },
})
