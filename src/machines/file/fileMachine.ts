import { withEvent } from '../actionHelpers'
import { fileSetupWithActions } from './actions'
import { become, emitStatus, remove, report, restart } from './chartParts'
import { createFileContext } from './context'
import { preparing } from './preparing'
import { headersReceived } from './received'
import { gettingUploadParams, uploading } from './uploading'

const processAgain = {
  guard: 'awaitsProcess',
  target: 'headers_received.processing',
  description: 'The server has the bytes',
} as const

/** One file's whole life. Its top-level states are the statuses that `onChangeStatus` reports. */
export const fileMachine = fileSetupWithActions.createMachine({
  id: 'file',
  context: ({ input }) => createFileContext(input),
  on: {
    configure: { actions: withEvent('configure') },
    catch_up: { actions: { type: 'passToDropzone', params: { type: 'caught_up' } } },
    file_swapped: { actions: withEvent('swapFile') },
    data_changed: { actions: [withEvent('mergeData'), report()] },
    data_replaced: { actions: [withEvent('replaceData'), report()] },
    checkpoint_saved: {
      guard: 'isFromLatestAttempt',
      actions: [withEvent('keepCheckpoint'), report()],
      description: 'Also after the attempt was stopped',
    },
    checkpoint_verified: { actions: 'trustCheckpoint' },
    checkpoint_outdated: { actions: ['discardUpload', 'forgetUpload', report()] },
    checkpoint_inherited: [
      {
        guard: 'hasNoUpload',
        actions: [withEvent('inheritCheckpoint'), report()],
        description: 'From a tab that has closed',
      },
      { actions: [withEvent('discardInherited'), report()], description: 'It has begun an upload of its own' },
    ],
    copy_changed: { actions: [withEvent('noteCopy'), report()] },
  },
  initial: 'checking',
  states: {
    checking: {
      description: 'Just arrived; never reported.',
      always: [
        { guard: 'isStored', target: 'done', description: 'From storedFiles' },
        processAgain,
        { guard: 'isUnfinished', target: 'exception_upload.needs_file', description: 'From before a reload' },
        { guard: 'not isAcceptedType', target: 'rejected_file_type', description: 'Wrong type' },
        { guard: 'not hasRoom', target: 'rejected_max_files', description: 'No room' },
        { target: 'preparing' },
      ],
    },
    rejected_file_type: {
      description: 'Not an accepted type.',
      type: 'final',
      tags: 'refused',
      entry: ['explainType', ...become('rejected_file_type')],
    },
    rejected_max_files: {
      description: 'One too many, or a duplicate.',
      type: 'final',
      tags: 'refused',
      entry: become('rejected_max_files'),
    },

    preparing,
    error_file_size: {
      description: 'Too small or too large.',
      tags: 'refused',
      entry: ['explainSize', ...become('error_file_size')],
      on: { remove },
    },
    error_validation: {
      description: 'Refused by validate, or transform threw.',
      tags: 'refused',
      entry: become('error_validation'),
      on: { remove },
    },

    ready: {
      description: 'Valid; waits for someone to start it.',
      tags: 'ready',
      entry: become('ready'),
      on: { restart: { ...restart, target: 'started' }, remove },
    },
    started: {
      description: 'Started for the first time.',
      tags: 'inFlight',
      entry: become('started'),
      always: 'getting_upload_params',
    },
    restarted: {
      description: 'Started again.',
      tags: 'inFlight',
      entry: ['beginAgain', ...become('restarted')],
      always: [processAgain, { target: 'getting_upload_params' }],
    },

    getting_upload_params: gettingUploadParams,
    uploading,
    headers_received: headersReceived,

    done: {
      description: 'Uploaded, or valid with nothing to upload with.',
      tags: 'succeeded',
      entry: become('done'),
      on: { restart, remove },
    },

    aborted: {
      description: 'Cancelled.',
      tags: 'stopped',
      entry: ['noteIfStored', ...become('aborted')],
      on: { restart, remove },
    },
    error_upload_params: {
      description: 'getUploadParams threw or gave no url.',
      tags: 'stopped',
      entry: become('error_upload_params'),
      on: { restart, remove },
    },
    error_upload: {
      description: 'The server refused it, or checkReply or process did.',
      tags: 'stopped',
      entry: become('error_upload'),
      on: { restart, remove },
    },
    exception_upload: {
      description: 'Failed with no reply.',
      tags: 'stopped',
      entry: emitStatus('exception_upload'),
      on: { remove },
      initial: 'no_reply',
      states: {
        no_reply: {
          description: 'A network fault, timeout or stall, or the adapter threw.',
          entry: report('exception_upload.no_reply'),
          on: { restart },
        },
        needs_file: {
          description: 'The page cannot read the file; waits for it to be added again.',
          tags: 'needsFile',
          entry: report('exception_upload.needs_file'),
          on: { picked_again: { target: '#file.preparing', actions: withEvent('adoptFile') } },
        },
      },
    },
    removed: { description: 'Gone from the list.', type: 'final', entry: ['discardUpload', ...become('removed')] },
  },
})
