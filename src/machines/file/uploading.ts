import { withEvent } from '../actionHelpers'
import { fileSetupWithActions } from './actions'
import { emitStatus, report, restartTimeout, stop, timeOut } from './chartParts'
import { paramsInput } from './effects/fetchParams'
import { plainInput } from './effects/fileEffect'
import { attemptInput } from './effects/sendBytes'
import { turnInput } from './effects/waitForTurn'
import { retryInput } from './effects/waitToRetry'

const pause = { guard: 'canPause', target: '#file.uploading.paused', description: 'If resumable' } as const

/** With `persist`, a file asks before each attempt whether another tab has it. */
const heedOtherTabs = {
  sent_elsewhere: 'other_tab',
  stored_elsewhere: { target: '#file.done', actions: withEvent('noteAccepted') },
  interrupted_elsewhere: { target: '#file.exception_upload', actions: 'explainDoubt' },
} as const

const otherTab = (status: 'getting_upload_params' | 'uploading') =>
  ({
    description: 'Waits, without a slot, for another tab that sends the same file.',
    entry: ['beginWaitForTab', report(`${status}.other_tab`)],
    exit: 'endWaitForTab',
    invoke: { src: 'waitForTurn', input: turnInput },
  }) as const

export const gettingUploadParams = fileSetupWithActions.createStateConfig({
  description: 'Waits for a slot, then for where to send it.',
  tags: 'inFlight',
  entry: emitStatus('getting_upload_params'),
  on: stop,
  initial: 'queued',
  states: {
    queued: {
      description: 'Waits for a slot.',
      tags: 'waitsForSlot',
      entry: [report('getting_upload_params.queued'), 'requestSlot'],
      on: { slot_granted: 'fetching' },
    },
    fetching: {
      description: 'Waits for getUploadParams.',
      tags: 'holdsSlot',
      entry: report('getting_upload_params.fetching'),
      invoke: { src: 'fetchParams', input: paramsInput },
      on: {
        params_ready: '#file.uploading',
        ...heedOtherTabs,
        failed: [
          { guard: 'isOffline', target: 'offline', description: 'No network' },
          { target: '#file.error_upload_params', actions: withEvent('explainFailure') },
        ],
      },
    },
    offline: {
      description: 'Waits for the network, and tries now and then.',
      tags: 'holdsSlot',
      entry: report('getting_upload_params.offline'),
      invoke: { src: 'waitForNetwork', input: plainInput },
      on: { online: 'fetching' },
      after: { offlineProbe: 'fetching' },
    },
    other_tab: { ...otherTab('getting_upload_params'), on: { turn_came: 'queued' } },
  },
})

export const uploading = fileSetupWithActions.createStateConfig({
  description: 'On its way, through any retries and pauses.',
  tags: 'inFlight',
  entry: emitStatus('uploading'),
  on: {
    ...stop,
    failed: [
      { guard: 'isOffline', target: '.offline', description: 'No network' },
      { guard: 'wasCutByFreeze', target: '.fetching', description: 'Cut while the page was frozen' },
      { guard: 'canSendCopy', target: '.fetching', actions: withEvent('useCopy'), description: 'A copy was kept' },
      {
        guard: 'canRetry',
        target: '.retry_wait',
        actions: withEvent('countFailure'),
        description: 'Worth another attempt',
      },
      {
        guard: 'lacksParams',
        target: 'error_upload_params',
        actions: withEvent('explainFailure'),
        description: 'No params',
      },
      {
        guard: 'isUnreadable',
        target: 'exception_upload.needs_file',
        actions: withEvent('explainFailure'),
        description: 'Changed on disk',
      },
      {
        guard: 'gotErrorReply',
        target: 'error_upload',
        actions: withEvent('explainFailure'),
        description: 'Refused',
      },
      { target: 'exception_upload', actions: withEvent('explainFailure') },
    ],
  },
  initial: 'attempt',
  states: {
    attempt: {
      description: 'The adapter is running.',
      tags: 'holdsSlot',
      entry: ['rewindUnlessResumable', 'startTimeout'],
      exit: ['endAttempt', 'stopTimeout'],
      invoke: { src: 'sendBytes', id: 'transport', input: attemptInput },
      on: {
        timed_out: timeOut,
        page_resumed: { actions: restartTimeout },
        attempt_began: { actions: withEvent('noteAttempt') },
        network_changed: { actions: withEvent('noteNetwork') },
        connection_wanted: { actions: withEvent('passToDropzone') },
        connection_offered: { actions: 'offerConnection' },
        connections_changed: { actions: [withEvent('noteConnections'), report()] },
        progress: [
          {
            guard: 'sentLastByte',
            target: '.awaiting_reply',
            actions: withEvent('noteProgress'),
            description: 'All sent',
          },
          // Entering `sending` anew is what restarts its stall timer.
          { target: '.sending', actions: withEvent('noteProgress') },
        ],
        accepted: [
          {
            guard: 'hasProcess',
            target: '#file.headers_received.replying_first',
            actions: withEvent('noteAccepted'),
            description: 'Has a process',
          },
          { target: '#file.headers_received', actions: withEvent('noteAccepted') },
        ],
      },
      initial: 'sending',
      states: {
        sending: {
          description: 'Bytes are leaving.',
          entry: [report('uploading.attempt.sending'), 'startStallWatch'],
          exit: 'stopStallWatch',
          on: {
            pause,
            stalled: { guard: 'watchesForStalls', actions: 'raiseStall', description: 'Stalled' },
            page_resumed: { actions: [...restartTimeout, 'stopStallWatch', 'startStallWatch'] },
          },
        },
        awaiting_reply: {
          description: 'All sent; the server may take its time.',
          entry: report('uploading.attempt.awaiting_reply'),
        },
      },
    },
    retry_wait: {
      description: 'Backs off, without a slot.',
      entry: report('uploading.retry_wait'),
      exit: 'forgetRetryTime',
      invoke: { src: 'waitToRetry', input: retryInput },
      on: {
        retry_planned: { actions: [withEvent('noteRetryTime'), report()] },
        retry_due: { target: 'queued', actions: 'countRetry' },
        pause,
      },
    },
    // It keeps its slot, so that the files behind it wait too and do not each fail in turn.
    offline: {
      description: 'Waits for the network, and tries now and then.',
      tags: 'holdsSlot',
      entry: report('uploading.offline'),
      invoke: { src: 'waitForNetwork', input: plainInput },
      on: { online: 'fetching', pause },
      after: { offlineProbe: 'fetching' },
    },
    paused: {
      description: 'Paused, without a slot.',
      entry: report('uploading.paused'),
      on: { resume: 'queued' },
    },
    queued: {
      description: 'Waits for a slot.',
      tags: 'waitsForSlot',
      entry: [report('uploading.queued'), 'requestSlot'],
      on: { slot_granted: 'fetching', pause },
    },
    fetching: {
      description: 'Waits for getUploadParams.',
      tags: 'holdsSlot',
      entry: report('uploading.fetching'),
      invoke: { src: 'fetchParams', input: paramsInput },
      on: { params_ready: 'attempt', ...heedOtherTabs, pause },
    },
    other_tab: { ...otherTab('uploading'), on: { turn_came: 'queued', pause } },
  },
})
