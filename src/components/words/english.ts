import { formatNumber, formatSize, formatWait } from '../../utils/intl'
import { describeLimits, type LimitWords } from './limits'
import type { Labels, ZoneLabels } from './types'

const files = (count: number): string => (count === 1 ? '1 file' : `${formatNumber(count)} files`)
const button = (verb: string) => (name: string) => `${verb} ${name}`
const announce = (verb: string) => (count: number, name: string) => `${count === 1 ? name : files(count)} ${verb}`

export const LIMITS: LimitWords = {
  kinds: { image: 'images', video: 'videos', audio: 'audio', text: 'text' },
  types: (list) => `Only ${list}`,
  atLeast: (size) => `At least ${size}`,
  upTo: (size) => `Up to ${size}`,
  inTotal: (size) => `Up to ${size} in total`,
  files: (count) => `Up to ${files(count)}`,
}

/** The labels that load with the page. `englishDetails` has the rest. */
export const english = (): ZoneLabels => ({
  input: 'Drag Files or Click to Browse',
  inputWithFiles: 'Add Files',
  submit: 'Submit',
  list: 'Files',
  limits: (limits) => describeLimits(limits, LIMITS),

  start: button('Upload'),
  restart: button('Retry'),
  cancel: button('Cancel'),
  cancelText: 'Cancel',
  remove: button('Remove'),
  pause: button('Pause'),
  resume: button('Resume'),
  pickAgain: (name) => `Add ${name} again`,
  dismiss: 'Dismiss',

  size: (bytes, limit) => formatSize(bytes, limit),
  preparing: 'Preparing',
  editing: 'Editing',
  ready: 'Ready',
  queued: 'Waiting',
  uploading: (percent) => `${percent}%`,
  finishing: 'Finishing',
  paused: 'Paused',
  offline: 'Offline',
  retrying: (seconds) => `Retrying in ${seconds < 100 ? `${seconds} s` : formatWait(seconds)}`,
  cancelled: 'Cancelled',
  uploaded: 'Uploaded',
  reason: (error) => error.message,
  moreRefused: (count) => `and ${formatNumber(count)} more`,

  announceAdded: announce('added'),
  announceUploaded: announce('uploaded'),
  announceFailed: announce('failed'),
  announceCancelled: announce('cancelled'),
  announceRemoved: announce('removed'),
  announceRefused: announce('refused'),

  required: 'Add a file.',
  busy: 'Wait for the uploads to finish.',
  unfinished: 'Retry or remove the files that were not uploaded.',
})

export function withEnglish(labels: Partial<Labels> | undefined, details: Partial<Labels> | undefined): ZoneLabels {
  const given = Object.entries(labels ?? {}).filter(([, label]) => label !== undefined)
  return { ...english(), ...details, ...Object.fromEntries(given) }
}
