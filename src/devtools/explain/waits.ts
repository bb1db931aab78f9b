// Why a file waits. These read the file and its dropzone as they are now.
import type { Rules } from '../../machines/file/rules'
import { because, codeIn, milliseconds, no, numberIn, yes } from './explanation'
import type { Check, Explainer, Explainers } from './explanation'

function timeLimit(guard: Check['guard'], option: 'timeout' | 'stallTimeout', rules: Rules): Check {
  return { guard, holds: rules[option] > 0, values: { [option]: milliseconds(rules[option]) } }
}

const queued: Explainer = ({ file, dropzone: { slots, options } }) => {
  const concurrency = options.concurrency === 'auto' ? `auto, now ${slots.autoLimit}` : options.concurrency
  return because(
    'It waits for one of the `concurrency` slots. Other files hold one while they are sent, offline, or waiting for `getUploadParams`.',
    no('canGrantSlot', {
      'slots in use': slots.inUse,
      concurrency,
      'files ahead of it': Math.max(0, slots.line.values().indexOf(file.id)),
    }),
  )
}

const fetching: Explainer = ({ dropzone: { options } }) =>
  options.getUploadParams
    ? because('It waits for your `getUploadParams` function to finish.')
    : because('It waits for `persist` to check that no other tab is sending it.')

const offline: Explainer = () =>
  because(
    'A request got no reply while the browser was offline. It is tried again when the network returns, and every few seconds.',
    yes('isOffline', { 'navigator.onLine': false }),
  )

const otherTab: Explainer = () =>
  because('Another tab is sending the same file. It is done when that upload is, or continues here if the tab closes.')

const replying: Explainer = ({ file: { rules } }) =>
  because(
    'The server has taken it, and the rest of the reply is still arriving.',
    timeLimit('hasTimeout', 'timeout', rules),
  )

export const waits: Explainers = {
  'preparing.listed': ({ file, dropzone: { intake } }) =>
    because(
      'It waits for its turn to be checked. Files are checked one at a time, after all of them are listed.',
      (intake.arriving > 0 ? no : yes)('canPrepare', {
        'files still to be listed': intake.arriving,
        'files ahead of it': Math.max(0, intake.line.values().indexOf(file.id)),
      }),
    ),
  'preparing.editing': ({ file }) =>
    because('It waits for the user to finish in the `editor`.', yes('needsEditing', { type: file.mimeType })),
  'preparing.transforming': () => because('It waits for your `transform` function to finish.', yes('hasTransform')),
  'preparing.probing': ({ file }) =>
    because(
      'It waits for the browser to read its dimensions or duration.',
      yes('isMedia', { type: file.mimeType, previewTypes: file.rules.previewTypes.join(', ') }),
    ),
  'preparing.validating': () => because('It waits for your validator to finish.', yes('hasValidator')),

  ready: ({ file: { startWhenReady, rules } }) =>
    because(
      startWhenReady === false
        ? 'It is valid, and waits to be started. All files were cancelled while it was being checked, or it was waiting like this before a reload.'
        : 'It is valid, and waits to be started, because `autoUpload` was off when it was added. `uploadOnSubmit` turns it off until the submit.',
      no('autoUploads', { autoUpload: rules.autoUpload, 'held back': startWhenReady === false || undefined }),
    ),

  'getting_upload_params.queued': queued,
  'getting_upload_params.fetching': fetching,
  'getting_upload_params.offline': offline,
  'getting_upload_params.other_tab': otherTab,

  'uploading.attempt.sending': ({ file: { percent, rules } }) =>
    because(
      rules.stallTimeout > 0
        ? 'It is being sent. If it makes no progress for `stallTimeout`, this attempt fails.'
        : 'It is being sent. `stallTimeout` is off, so a request that makes no progress keeps waiting.',
      no('sentLastByte', { sent: `${Math.floor(percent)}%` }),
      timeLimit('watchesForStalls', 'stallTimeout', rules),
    ),
  'uploading.attempt.awaiting_reply': ({ file: { rules } }) =>
    because(
      'Every byte has been sent, and it waits for the server to answer.',
      yes('sentLastByte', { sent: '100%' }),
      timeLimit('hasTimeout', 'timeout', rules),
    ),
  'uploading.retry_wait': ({ file: { lastFailure, failures, rules } }) =>
    because(
      'An attempt failed in a way that another may not, so it waits and tries again. The wait doubles with each failure.',
      yes('canRetry', {
        error: codeIn(lastFailure?.code),
        status: numberIn(lastFailure?.status),
        failures,
        maxRetries: rules.maxRetries,
        retryDelay: `${rules.retryDelay} ms`,
        'Retry-After': milliseconds(lastFailure?.retryAfter),
      }),
    ),
  'uploading.offline': offline,
  'uploading.paused': ({ cause }) =>
    cause.guard === 'wasPaused'
      ? because('It was paused before the page reloaded, and waits to be resumed.', yes('wasPaused'))
      : because('It was paused, and waits to be resumed.', yes('canPause')),
  'uploading.queued': queued,
  'uploading.fetching': fetching,
  'uploading.other_tab': otherTab,

  'headers_received.replying': replying,
  'headers_received.replying_first': replying,
  'headers_received.processing': () =>
    because('The server has it, and it waits for your `process` function to finish.', yes('hasProcess')),
}
