import { withEvent } from '../actionHelpers'
import { fileSetupWithActions } from './actions'
import { emitStatus, remove, report, restartTimeout, stop, timeOut } from './chartParts'
import { processInput } from './effects/processFile'
import { replyInput } from './effects/receiveReply'

const whileReplying = {
  timed_out: timeOut,
  page_resumed: { actions: restartTimeout },
  failed: { target: '#file.exception_upload', actions: withEvent('explainFailure') },
} as const

export const headersReceived = fileSetupWithActions.createStateConfig({
  description: 'The server took it.',
  entry: emitStatus('headers_received'),
  initial: 'replying',
  states: {
    replying: {
      description: 'The reply is arriving.',
      tags: ['succeeded', 'holdsSlot'],
      entry: [report('headers_received.replying'), 'startTimeout'],
      exit: 'stopTimeout',
      invoke: { src: 'receiveReply', input: replyInput },
      on: { ...whileReplying, finished: { target: '#file.done', actions: withEvent('noteResponse') }, remove },
    },
    replying_first: {
      description: 'The reply is arriving, and process comes next.',
      tags: ['inFlight', 'holdsSlot'],
      entry: ['noteReplyAwaited', report('headers_received.replying_first'), 'startTimeout'],
      exit: 'stopTimeout',
      invoke: { src: 'receiveReply', input: replyInput },
      on: { ...whileReplying, finished: { target: 'processing', actions: withEvent('noteResponse') }, ...stop },
    },
    processing: {
      description: 'Waits for process, without a slot.',
      tags: 'inFlight',
      entry: ['beginProcess', report('headers_received.processing')],
      exit: 'forgetProcessProgress',
      invoke: { src: 'processFile', input: processInput },
      on: {
        process_progress: { actions: [withEvent('noteProcessProgress'), report()] },
        processed: { target: '#file.done', actions: [withEvent('noteResponse'), 'endProcess'] },
        failed: { target: '#file.error_upload', actions: withEvent('explainFailure') },
        ...stop,
      },
    },
  },
})
