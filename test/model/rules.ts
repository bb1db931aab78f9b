// What the manual promises, written out by hand. Nothing here is read from a machine, so a wrong chart fails on it.

const failures = ['error_upload_params', 'error_upload', 'exception_upload']

/** Which call of `onChangeStatus` may follow which. */
const mayFollow = {
  nothing: ['preparing', 'rejected_file_type', 'rejected_max_files'],
  preparing: ['error_file_size', 'error_validation', 'ready', 'getting_upload_params', 'done', 'removed'],
  error_file_size: ['removed'],
  error_validation: ['removed'],
  ready: ['started', 'removed'],
  started: ['getting_upload_params'],
  restarted: ['getting_upload_params', 'headers_received'],
  getting_upload_params: ['uploading', 'error_upload_params', 'aborted', 'removed'],
  uploading: ['headers_received', ...failures, 'aborted', 'removed'],
  headers_received: ['done', 'exception_upload', 'error_upload', 'aborted', 'removed'],
  done: ['restarted', 'removed'],
  aborted: ['restarted', 'removed'],
  error_upload_params: ['restarted', 'removed'],
  error_upload: ['restarted', 'removed'],
  exception_upload: ['restarted', 'preparing', 'removed'],
}

export const isAllowedAfter = (previous = 'nothing', status) => mayFollow[previous]?.includes(status) ?? false

/** A file that `persistFiles` kept may also come back paused, or failed. */
export const isAllowedForKept = (previous, status) =>
  isAllowedAfter(previous, status) ||
  (previous === 'preparing' && ['uploading', 'error_upload', 'exception_upload'].includes(status))

/** A file that another tab has sent ends with no request of its own. */
export const isAllowedForOtherTab = (previous, status) =>
  ['getting_upload_params', 'uploading'].includes(previous) && ['done', 'exception_upload'].includes(status)

const underWay = /^(getting_upload_params\.(queued|fetching)|uploading\.(queued|fetching|attempt\.sending))$/
const prepared = /^(preparing\.(probing|validating)|ready|getting_upload_params\.fetching|uploading\.attempt\.sending)$/

/** Where each move may leave the file, when it moves it at all. */
const destinations = {
  add: /^(rejected_|error_file_size|preparing|ready|done|getting_upload_params|uploading\.attempt\.sending)/,
  'add again': /^(preparing|ready|uploading\.attempt\.sending)/,
  start: underWay,
  retry: RegExp(`${underWay.source}|\\.processing$`),
  resume: underWay,
  'upload all': underWay,
  cancel: /^aborted$/,
  'cancel all': /^aborted$/,
  unmount: /^aborted$/,
  remove: /^removed$/,
  pause: /^uploading\.paused$/,
  'edit is applied': /^preparing\.transforming$/,
  'edit is skipped': /^preparing\.transforming$/,
  'edit is cancelled': /^removed$/,
  'transform returns': prepared,
  'transform throws': /^error_validation$/,
  'image loads': prepared,
  'validation passes': prepared,
  'validation refuses': /^error_validation$/,
  'params arrive': /^uploading\.attempt\.sending$/,
  'params lack a url': /^error_upload_params$/,
  'params throw': /^error_upload_params$|\.(retry_wait|offline)$/,
  'all is sent': /\.awaiting_reply$/,
  'headers arrive': /^headers_received\.replying/,
  'server accepts': /^done$|\.processing$/,
  'process ends': /^done$/,
  'process throws': /^error_upload$/,
  'server replies 400': /^error_upload$/,
  'server replies 503': /^error_upload$|\.retry_wait$/,
  'connection drops': /\.(no_reply|retry_wait|offline)$/,
  'file changes on disk': /\.needs_file$/,
  'nothing moves': /\.(no_reply|retry_wait)$/,
  'retry is due': underWay,
  'network goes': /\.(no_reply|offline)$/,
  'network goes during params': /\.offline$/,
  'network returns': underWay,
  'network is tried again': underWay,
  'the other file finishes': underWay,
}

export function mayLeadTo(scenario, move, state) {
  const hasNowhereToGo = scenario === 'validateOnly' && move === 'validation passes'
  return hasNowhereToGo ? state === 'done' : (destinations[move]?.test(state) ?? false)
}

const stopped = ['Retry', 'Remove']

/** The words and buttons of a default row. */
export function rowFor({ status, phase, percent }, { canPause, uploads, processes }) {
  const pause = canPause && status === 'uploading' && phase !== 'awaiting_reply' ? ['Pause'] : []
  const moving = [...pause, 'Cancel', 'Remove']
  const [words, buttons] =
    {
      editing: [/^Editing$/, ['Remove']],
      queued: [/^Waiting$/, moving],
      fetching: [RegExp(`^${percent}%$`), moving],
      sending: [RegExp(`^${percent}%$`), moving],
      awaiting_reply: [/^Finishing$/, moving],
      processing: [/^Processing$/, moving],
      retry_wait: [/^Retrying in/, moving],
      offline: [/^Offline$/, moving],
      paused: [/^Paused$/, ['Resume', 'Cancel', 'Remove']],
      no_reply: [/^(It went wrong|Connection lost|The upload took too long)/, stopped],
      needs_file: [/went wrong|again/, ['Add again', 'Remove']],
    }[phase] ??
    {
      preparing: [/^Preparing$/, ['Remove']],
      error_file_size: [/^(Larger|Smaller|Over the total)/, ['Remove']],
      error_validation: [/^(Not this one|Broken on purpose)$/, ['Remove']],
      ready: [/^Ready$/, ['Upload', 'Remove']],
      error_upload_params: [/^(Something went wrong|Connection lost)/, stopped],
      error_upload: [/^(It went wrong|This site (refused|is busy))/, stopped],
      aborted: [/^Cancelled($|.*may)/, stopped],
      headers_received: processes ? [/^Finishing$/, moving] : [/^Uploaded$/, ['Remove']],
      done: [uploads ? /^Uploaded$/ : /^Ready$/, ['Remove']],
    }[status]
  return { words, buttons }
}
