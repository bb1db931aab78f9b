import { formatNumber, formatSize } from '../../utils/intl'
import { explainFailure, type FailureWords } from './failures'
import { formatList, formatWait } from './formats'
import { describeLimits, describeTypes, type LimitWords } from './limits'
import type { Labels, ZoneLabels } from './types'

const button = (verb: string) => (name: string) => `${verb} ${name}`
const counted = (verb: string) => (count: number) => `${formatNumber(count)} ${verb}`
const announce = (verb: string) => (count: number, name: string) =>
  `${count === 1 ? name : `${formatNumber(count)} files`} ${verb}`

const FAILURES: FailureWords = {
  connection: 'Connection lost. Check your internet and try again',
  slow: 'The upload took too long. Check your internet and try again',
  signIn: 'Sign in and try again',
  forbidden: 'You are not allowed to upload this file',
  tooLarge: 'Too large for this site. Choose a smaller file',
  refused: 'This site refused the file. Choose another',
  busy: 'This site is busy. Try again later',
  unknown: 'Something went wrong. Try again later',
}

const LIMITS: LimitWords = {
  kinds: { image: 'images', video: 'videos', audio: 'audio', text: 'text' },
  types: (list) => `Only ${list}`,
  atLeast: (size) => `At least ${size}`,
  upTo: (size) => `Up to ${size}`,
  inTotal: (size) => `Up to ${size} in total`,
  files: (count) => `Up to ${formatNumber(count)} files`,
}

export const english = (): ZoneLabels => ({
  input: 'Drag Files or Click to Browse',
  inputWithFiles: 'Add Files',
  submit: 'Submit',
  list: 'Files',
  limits: (limits) => describeLimits(limits, LIMITS),
  reading: 'Reading files',
  dropAnywhere: 'Drop files anywhere',

  start: button('Upload'),
  restart: button('Retry'),
  cancel: button('Cancel'),
  cancelText: 'Cancel',
  remove: button('Remove'),
  pause: button('Pause'),
  resume: button('Resume'),
  reorder: (name) => `Move ${name} with the arrow keys`,
  pickAgain: (name) => `Add ${name} again`,
  dismiss: 'Dismiss',

  size: formatSize,
  preparing: 'Preparing',
  editing: 'Editing',
  ready: 'Ready',
  queued: 'Waiting',
  waitsForOtherTab: 'Waiting for another tab that is uploading this file',
  uploading: (percent) => `${percent}%`,
  finishing: 'Finishing',
  processing: 'Processing',
  paused: 'Paused',
  offline: 'Offline',
  retrying: (seconds) => `Retrying in ${seconds < 60 ? `${seconds} s` : formatWait(seconds)}`,
  cancelled: 'Cancelled',
  mayBeStored: 'Cancelled, but it may have been stored',
  uploaded: 'Uploaded',
  copying: 'Saving a copy. Keep this page open',
  copyNotKept: 'No copy saved. Keep this page open',
  reason(error, meta, { accept = '' } = {}) {
    // The message lists `accept` as it was written, which is plain enough only for extensions.
    if (error.code === 'file-invalid-type' && accept.includes('/')) {
      const types = describeTypes(accept, LIMITS)
      return `Not an accepted type${types && ` (${types})`}`
    }
    return explainFailure(error, FAILURES, meta?.name) ?? error.message
  },
  moreRefused: (count) => `and ${formatNumber(count)} more`,

  overall: (uploaded, total) => `${formatNumber(uploaded)} of ${formatNumber(total)} uploaded`,
  countUploaded: counted('uploaded'),
  countReady: counted('ready'),
  countFailed: counted('failed'),
  countCancelled: counted('cancelled'),
  join: (parts) => formatList(parts),
  speed: ({ bytesPerSecond, secondsLeft }) =>
    secondsLeft ? `${formatSize(bytesPerSecond, 0, 'en', '-per-second')} · ${formatWait(secondsLeft)} left` : '',
  retryAll: 'Retry all',
  cancelAll: 'Cancel all',
  showFailed: 'Show failed',
  showAll: 'Show all',

  announceAdded: announce('added'),
  announceUploaded: announce('uploaded'),
  announceFailed: announce('failed'),
  announceCancelled: announce('cancelled'),
  announceRemoved: announce('removed'),
  announceRefused: announce('refused'),
  announceMoved: (name, position, total) => `${name} is ${position} of ${total}`,

  required: 'Add a file.',
  busy: 'Wait for the uploads to finish.',
  unfinished: 'Retry or remove the files that were not uploaded.',
})

export function withEnglish(labels: Partial<Labels> | undefined): ZoneLabels {
  const given = Object.entries(labels ?? {}).filter(([, label]) => label !== undefined)
  // An app that words sizes in its own way words them all.
  return { ...english(), ...(!labels?.size && { sizeByLimit: formatSize }), ...Object.fromEntries(given) }
}
