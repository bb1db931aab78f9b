import { formatNumber, formatSize } from '../../utils/intl'
import type { Labels, ZoneLabels } from './types'

const button = (verb: string) => (name: string) => `${verb} ${name}`

/** The labels that load with the page. `englishDetails` and `englishLimits` have the rest. */
export const english = (): ZoneLabels => ({
  input: 'Drag Files or Click to Browse',
  inputWithFiles: 'Add Files',
  submit: 'Submit',
  list: 'Files',

  start: button('Upload'),
  restart: button('Retry'),
  cancel: button('Cancel'),
  cancelText: 'Cancel',
  remove: button('Remove'),
  pause: button('Pause'),
  resume: button('Resume'),
  pickAgain: (name) => `Add ${name} again`,
  dismiss: 'Dismiss',

  size: formatSize,
  preparing: 'Preparing',
  editing: 'Editing',
  ready: 'Ready',
  queued: 'Waiting',
  uploading: (percent) => `${percent}%`,
  finishing: 'Finishing',
  paused: 'Paused',
  offline: 'Offline',
  cancelled: 'Cancelled',
  uploaded: 'Uploaded',
  reason: (error) => error.message,
  moreRefused: (count) => `and ${formatNumber(count)} more`,

  required: 'Add a file.',
  busy: 'Wait for the uploads to finish.',
  unfinished: 'Retry or remove the files that were not uploaded.',
})

export function withEnglish(labels: Partial<Labels> | undefined, loaded: Partial<Labels>): ZoneLabels {
  const given = Object.entries(labels ?? {}).filter(([, label]) => label !== undefined)
  // An app that words sizes in its own way words them all.
  return { ...english(), ...(!labels?.size && { sizeByLimit: formatSize }), ...loaded, ...Object.fromEntries(given) }
}
