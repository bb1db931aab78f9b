import { beside } from './beside'
import type { FileContext } from './file/guards'
import { fileSetup, type FileInput } from './file/setup'
import { not } from './not'

const input = ({ context }: { context: FileContext }): FileInput => ({ [beside]: context[beside] })

const remove = { guard: 'canRemove', target: '#file.removed', description: 'If allowed' } as const
const restart = { guard: 'canRestart', target: '#file.restarted', description: 'If allowed' } as const
const pause = { guard: 'canPause', target: '#file.uploading.paused', description: 'If resumable' } as const
const validate = { guard: 'hasValidator', target: 'validating', description: 'Has a validator' } as const
const stop = {
  cancel: { guard: 'canCancel', target: 'aborted', actions: 'discardUpload', description: 'If allowed' },
  // The view is gone. The server keeps what it has, for `persist` to continue.
  abandon: 'aborted',
  remove,
} as const

/** One file's whole life. Its top-level states are the statuses that `onChangeStatus` reports. */
export const fileMachine = fileSetup.createMachine({
  id: 'file',
  context: ({ input: { startWhenReady, [beside]: job } }) => {
    const { id, name, size, percent } = job.meta
    return { id, name, size, percent, furthest: percent, failures: 0, retryIn: 0, startWhenReady, [beside]: job }
  },
  initial: 'checking',
  states: {
    checking: {
      description: 'Just arrived; never reported.',
      always: [
        { guard: 'isStored', target: 'done', description: 'From storedFiles' },
        { guard: 'isUnfinished', target: 'exception_upload.needs_file', description: 'From before a reload' },
        { guard: not('isAcceptedType'), target: 'rejected_file_type', description: 'Wrong type' },
        { guard: not('hasRoom'), target: 'rejected_max_files', description: 'No room' },
        { target: 'preparing' },
      ],
    },
    rejected_file_type: { description: 'Not an accepted type.', type: 'final', tags: 'refused', entry: 'explainType' },
    rejected_max_files: { description: 'One too many, or a duplicate.', type: 'final', tags: 'refused' },

    preparing: {
      description: 'Being transformed, probed and validated.',
      tags: 'preparing',
      on: { remove, start_when_ready: { actions: 'startWhenReady' }, hold_when_ready: { actions: 'holdWhenReady' } },
      initial: 'listed',
      states: {
        listed: {
          description: 'Waits for the rest of its batch.',
          tags: 'unmeasured',
          on: {
            prepare: [
              { guard: 'hasTransform', target: 'transforming', description: 'Has a transform' },
              { target: 'measuring' },
            ],
          },
        },
        transforming: {
          description: 'Waits for transform.',
          tags: 'unmeasured',
          invoke: { src: 'transformFile', input },
          on: { transformed: { target: 'measuring', actions: 'noteFile' }, transform_failed: '#file.error_validation' },
        },
        measuring: {
          description: 'Checks the size.',
          always: [
            { guard: not('isSizeInRange'), target: '#file.error_file_size', description: 'Size out of range' },
            { guard: not('fitsTotalSize'), target: '#file.error_file_size', description: 'Over maxTotalBytes' },
            { guard: 'isMedia', target: 'probing', description: 'Image, audio or video' },
            validate,
            { target: 'valid' },
          ],
        },
        probing: {
          description: 'Reads dimensions and duration.',
          invoke: { src: 'probeFile', input },
          on: { probed: [validate, { target: 'valid' }] },
        },
        validating: {
          description: 'Waits for validate.',
          invoke: { src: 'validateFile', input },
          on: {
            validated: [
              { guard: 'passedValidation', target: 'valid', description: 'No objection' },
              { target: '#file.error_validation' },
            ],
          },
        },
        valid: {
          description: 'Passed every check.',
          always: [
            { guard: not('hasTransport'), target: '#file.done', description: 'Nothing to upload with' },
            { guard: 'autoUploads', target: '#file.getting_upload_params', description: 'Starts by itself' },
            { target: '#file.ready' },
          ],
        },
      },
    },
    error_file_size: { description: 'Too small or too large.', tags: 'refused', entry: 'explainSize', on: { remove } },
    error_validation: { description: 'Refused by validate, or transform threw.', tags: 'refused', on: { remove } },

    ready: {
      description: 'Valid; waits for someone to start it.',
      tags: 'ready',
      on: { restart: { ...restart, target: 'started' }, remove },
    },
    started: {
      description: 'Started for the first time.',
      entry: { type: 'passThrough', params: 'started' },
      always: 'getting_upload_params',
    },
    restarted: {
      description: 'Started again.',
      entry: [
        { type: 'passThrough', params: 'restarted' },
        'clearOutcome',
        'countRetry',
        'resetFailures',
        'rewindUnlessResumable',
      ],
      always: 'getting_upload_params',
    },

    getting_upload_params: {
      description: 'Waits for a slot, then for where to send it.',
      tags: 'inFlight',
      on: stop,
      initial: 'queued',
      states: {
        queued: { description: 'Waits for a slot.', tags: 'waitsForSlot', on: { slot_granted: 'fetching' } },
        fetching: {
          description: 'Waits for getUploadParams.',
          tags: 'holdsSlot',
          invoke: { src: 'fetchParams', input },
          on: {
            params_ready: '#file.uploading',
            failed: [
              { guard: 'isOffline', target: 'offline', description: 'No network' },
              { target: '#file.error_upload_params', actions: 'explainFailure' },
            ],
          },
        },
        offline: {
          description: 'Waits for the network, and tries now and then.',
          tags: 'holdsSlot',
          invoke: { src: 'waitForNetwork', input },
          on: { online: 'fetching' },
          after: { offlineProbe: 'fetching' },
        },
      },
    },

    uploading: {
      description: 'On its way, through any retries and pauses.',
      tags: 'inFlight',
      on: {
        ...stop,
        failed: [
          { guard: 'isOffline', target: '.offline', description: 'No network' },
          { guard: 'canRetry', target: '.retry_wait', actions: 'planRetry', description: 'Worth another attempt' },
          { guard: 'lacksParams', target: 'error_upload_params', actions: 'explainFailure', description: 'No params' },
          {
            guard: 'isUnreadable',
            target: 'exception_upload.needs_file',
            actions: 'explainFailure',
            description: 'Changed on disk',
          },
          { guard: 'gotErrorReply', target: 'error_upload', actions: 'explainFailure', description: '400 or more' },
          { target: 'exception_upload', actions: 'explainFailure' },
        ],
      },
      initial: 'attempt',
      states: {
        attempt: {
          description: 'The adapter is running.',
          tags: 'holdsSlot',
          entry: 'rewindUnlessResumable',
          invoke: { src: 'sendBytes', input },
          on: {
            progress: [
              { guard: 'sentLastByte', target: '.awaiting_reply', actions: 'noteProgress', description: 'All sent' },
              // Entering `sending` anew is what restarts its stall timer.
              { target: '.sending', actions: 'noteProgress' },
            ],
            accepted: '#file.headers_received',
          },
          initial: 'sending',
          states: {
            sending: {
              description: 'Bytes are leaving.',
              on: { pause },
              after: { stallTimeout: { guard: 'watchesForStalls', actions: 'raiseStall', description: 'Stalled' } },
            },
            awaiting_reply: { description: 'All sent; the server may take its time.' },
          },
        },
        retry_wait: {
          description: 'Backs off, without a slot.',
          invoke: { src: 'waitToRetry', input },
          on: { retry_due: { target: 'queued', actions: 'countRetry' }, pause },
        },
        // It keeps its slot, so that the files behind it wait too and do not each fail in turn.
        offline: {
          description: 'Waits for the network, and tries now and then.',
          tags: 'holdsSlot',
          invoke: { src: 'waitForNetwork', input },
          on: { online: 'fetching', pause },
          after: { offlineProbe: 'fetching' },
        },
        paused: { description: 'Paused, without a slot.', on: { resume: 'queued' } },
        queued: { description: 'Waits for a slot.', tags: 'waitsForSlot', on: { slot_granted: 'fetching', pause } },
        fetching: {
          description: 'Waits for getUploadParams.',
          tags: 'holdsSlot',
          invoke: { src: 'fetchParams', input },
          on: { params_ready: 'attempt', pause },
        },
      },
    },

    headers_received: {
      description: 'The server took it; the reply is arriving.',
      tags: ['succeeded', 'holdsSlot'],
      entry: ['completeProgress', 'forgetCheckpoint'],
      on: { finished: 'done', failed: { target: 'exception_upload', actions: 'explainFailure' }, remove },
    },
    done: {
      description: 'Uploaded, or valid with nothing to upload with.',
      tags: 'succeeded',
      on: { restart, remove },
    },

    aborted: { description: 'Cancelled.', tags: 'stopped', on: { restart, remove } },
    error_upload_params: {
      description: 'getUploadParams threw or gave no url.',
      tags: 'stopped',
      on: { restart, remove },
    },
    error_upload: { description: 'The server replied 400 or more.', tags: 'stopped', on: { restart, remove } },
    exception_upload: {
      description: 'Failed with no reply.',
      tags: 'stopped',
      on: { remove },
      initial: 'no_reply',
      states: {
        no_reply: { description: 'A network fault, timeout or stall, or the adapter threw.', on: { restart } },
        needs_file: {
          description: 'The page cannot read the file; waits for it to be added again.',
          tags: 'needsFile',
          on: {
            picked_again: {
              target: '#file.preparing',
              actions: ['adoptFile', 'noteFile', 'clearOutcome', 'resetFailures'],
            },
          },
        },
      },
    },
    removed: { description: 'Gone from the list.', type: 'final', entry: ['discardUpload', 'releasePreview'] },
  },
})
