// Why a file was refused, failed or ended. These run as it enters the state.
import { guards } from '../../machines/dropzone/guards'
import { isWorthRetrying } from '../../transports/UploadError'
import { because, bytes, codeIn, milliseconds, no, numberIn, yes } from './explanation'
import type { Explainer, Explainers, Explanation, Situation } from './explanation'

/** A file is refused within its dropzone's step, so the dropzone's context is still the one that its guards read. */
const noRoom: Explainer = ({ file: { error, size }, dropzone }) => {
  const { maxFiles, multiple, duplicates, overflow } = dropzone.options
  if (error?.code === 'duplicate-file') {
    return because(
      'A file with the same path, size and date is already in the list.',
      yes('rejectsDuplicate', { duplicates, size: bytes(size) }),
    )
  }
  if (guards.isBatchFull({ context: dropzone, event: { type: 'idle' } })) {
    const limit = multiple ? { maxFiles } : { multiple }
    return because(
      'More files came at once than are allowed.',
      yes('isBatchFull', { 'files that came': error?.actual, ...limit }),
    )
  }
  return because(
    'The list already has as many files as `maxFiles` allows.',
    no('isUnderMaxFiles', { 'files in the list, with the new ones': error?.actual, maxFiles, overflow }),
  )
}

const wrongSize: Explainer = ({ file: { error, size, rules } }) => {
  if (error?.code === 'total-too-large') {
    return because(
      'Together with the other files, it is larger than `maxTotalBytes`.',
      no('fitsTotalSize', {
        size: bytes(size),
        'size with the others': bytes(error.actual),
        maxTotalBytes: bytes(rules.maxTotalBytes),
      }),
    )
  }
  return size > rules.maxSizeBytes
    ? because('It is too large.', no('isSizeInRange', { size: bytes(size), maxSizeBytes: bytes(rules.maxSizeBytes) }))
    : because('It is too small.', no('isSizeInRange', { size: bytes(size), minSizeBytes: bytes(rules.minSizeBytes) }))
}

const invalid: Explainer = ({ file: { error } }) => {
  const values = { found: numberIn(error?.actual), limit: numberIn(error?.limit) }
  if (error?.code === 'transform-error') return because('Your `transform` function threw an error.')
  if (error?.code === 'too-many-pixels')
    return because('It has too many pixels for `compressImage`.', yes('hasTransform', values))
  const text = error && 'cause' in error ? 'Your validator threw an error.' : 'Your validator refused it.'
  return because(text, no('passedValidation', values))
}

function whyNoRetry({ file: { failures, rules }, cause: { event } }: Situation): Explanation {
  const { maxRetries } = rules
  const { retryable, retryAfter } = event
  if (!retryable) return because('That kind of failure is not retried.', no('canRetry', { retryable }))
  if (!isWorthRetrying(event)) {
    const check = no('canRetry', { 'Retry-After': milliseconds(retryAfter) })
    return because('The server asked for a wait of over an hour.', check)
  }
  if (maxRetries === 0) return because('It is not retried, because `maxRetries` is 0.', no('canRetry', { maxRetries }))
  return because('It has used all of its retries.', no('canRetry', { 'retries used': failures, maxRetries }))
}

/** Adds why there is no other attempt, where the chart asked `canRetry`. */
function notRetried(situation: Situation, explanation: Explanation): Explanation {
  const { from, event } = situation.cause
  if (from !== 'uploading' || event.type !== 'failed') return explanation
  const { text, checks } = whyNoRetry(situation)
  return because(`${explanation.text} ${text}`, ...explanation.checks, ...checks)
}

const refused: Explainer = (situation) => {
  const { file, cause } = situation
  const values = { status: numberIn(file.error?.status), error: codeIn(file.error?.code) }
  if (cause.guard === 'hadFailed') return because('It had failed before the page reloaded.', yes('hadFailed', values))
  if (file.awaitsProcess) return because('The server has it, but your `process` function threw an error.')
  const isErrorStatus = (values.status ?? 0) >= 300
  const text = isErrorStatus ? 'The server answered with an error.' : 'The server answered, but not that it was stored.'
  return notRetried(situation, because(text, yes('gotErrorReply', values)))
}

const NO_REPLY_TEXTS: Record<string, string> = {
  network: 'The connection failed, or CORS rules blocked the request.',
  stalled: 'It made no progress for `stallTimeout`.',
  timeout: 'It took longer than `timeout`.',
  misconfigured: 'The upload is set up wrongly. The error’s message on the file says how.',
}

const noReply: Explainer = (situation) => {
  const { error, rules } = situation.file
  const code = codeIn(error?.code) ?? 'unknown'
  if (code === 'interrupted') {
    const text = 'A page closed after sending all of it. The server may have it, so it is not sent again by itself.'
    return situation.cause.guard ? because(text, yes('mayHaveArrived')) : because(text)
  }
  if (situation.cause.from?.startsWith('headers_received')) {
    return because('The server took it, but the rest of the reply was cut off, or took longer than `timeout`.')
  }
  const check = no('gotErrorReply', {
    error: code,
    stallTimeout: code === 'stalled' ? milliseconds(rules.stallTimeout) : undefined,
    timeout: code === 'timeout' ? milliseconds(rules.timeout) : undefined,
  })
  const text = Object.hasOwn(NO_REPLY_TEXTS, code) ? NO_REPLY_TEXTS[code]! : 'The adapter threw an error.'
  return notRetried(situation, because(text, check))
}

export const outcomes: Explainers = {
  rejected_file_type: ({ file: { picked, rules } }) =>
    because(
      'Neither its type nor the end of its name matches `accept`.',
      no('isAcceptedType', { name: picked.name, type: picked.type || 'none', accept: String(rules.accept) }),
    ),
  rejected_max_files: noRoom,
  error_file_size: wrongSize,
  error_validation: invalid,

  done({ file: { stored, percent }, cause }) {
    if (stored) return because('It was stored earlier, and came from `storedFiles` or `value`.', yes('isStored'))
    if (cause.event.type === 'stored_elsewhere') return because('Another tab has uploaded it.')
    if (percent === 100) return because('The server has said that it is stored.')
    return because(
      'It is valid, but was not uploaded: the dropzone has no `endpoint`, `adapter` or `getUploadParams`.',
      no('hasTransport'),
    )
  },

  aborted({ file: { isAbandoned, mayBeStored }, cause }) {
    const doubt = mayBeStored ? ' Its last byte had left, so the server may have stored it.' : ''
    if (isAbandoned) return because(`Its dropzone was unmounted or destroyed during the upload.${doubt}`)
    return because(`It was cancelled${cause.event.byUser ? ' by the user' : ''}.${doubt}`)
  },
  error_upload_params: (situation) =>
    notRetried(situation, because('Your `getUploadParams` function threw an error, or returned no `url`.')),
  error_upload: refused,
  'exception_upload.no_reply': noReply,
  'exception_upload.needs_file': ({ file }) =>
    file.lacksBytes
      ? because(
          'It is left from before a reload, and the page cannot read it. It waits for the user to add it again.',
          yes('isUnfinished'),
        )
      : because(
          'It was changed, moved or deleted on disk. It waits for the user to add it again.',
          yes('isUnreadable'),
        ),
  removed({ cause: { event } }) {
    if (event.type === 'edit_cancelled') return because('The user cancelled it in the editor.')
    if (event.byUser) return because('It was removed by the user.')
    return because('It was removed by your code, or replaced by another file.')
  },
}
