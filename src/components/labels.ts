import type { FileMeta, FileMetaError, OverallProgress } from '../machines/types'
import { formatDuration, formatSize } from '../utils/format'

/** How many files something happened to, and the last one's name. */
type Announcement = (count: number, name: string) => string

/** Every string that the default parts show or announce. */
export interface Labels {
  /** The defaults of `inputContent`, `inputWithFilesContent` and `submitButtonContent`. */
  input: string
  inputWithFiles: string
  submit: string
  list: string

  start: (name: string) => string
  restart: (name: string) => string
  cancel: (name: string) => string
  remove: (name: string) => string
  pause: (name: string) => string
  resume: (name: string) => string
  reorder: (name: string) => string
  dismiss: string

  size: (bytes: number) => string
  preparing: string
  ready: string
  queued: string
  uploading: (percent: number) => string
  finishing: string
  paused: string
  offline: string
  retrying: (seconds: number) => string
  cancelled: string
  uploaded: string
  /** Why a file was refused or failed. `meta` is missing when no file came in, as when text is dropped. */
  reason: (error: FileMetaError, meta?: FileMeta) => string
  moreRefused: (count: number) => string

  overall: (uploaded: number, total: number) => string
  speed: (progress: OverallProgress) => string

  announceAdded: Announcement
  announceUploaded: Announcement
  announceFailed: Announcement
  announceCancelled: Announcement
  announceRemoved: Announcement
  announceRefused: Announcement
  announceMoved: (name: string, position: number, total: number) => string

  /** Why a native form will not submit. */
  required: string
  busy: string
  unfinished: string
}

const button = (verb: string) => (name: string) => `${verb} ${name}`
const announce =
  (verb: string): Announcement =>
  (count, name) =>
    `${count === 1 ? name : `${count} files`} ${verb}`

export const english = (): Labels => ({
  input: 'Drag Files or Click to Browse',
  inputWithFiles: 'Add Files',
  submit: 'Submit',
  list: 'Files',

  start: button('Upload'),
  restart: button('Retry'),
  cancel: button('Cancel'),
  remove: button('Remove'),
  pause: button('Pause'),
  resume: button('Resume'),
  reorder: (name) => `Move ${name} with the arrow keys`,
  dismiss: 'Dismiss',

  size: formatSize,
  preparing: 'Preparing',
  ready: 'Ready',
  queued: 'Waiting',
  uploading: (percent) => `${percent}%`,
  finishing: 'Finishing',
  paused: 'Paused',
  offline: 'Offline',
  retrying: (seconds) => `Retrying in ${seconds} s`,
  cancelled: 'Cancelled',
  uploaded: 'Uploaded',
  reason: (error) => error.message,
  moreRefused: (count) => `and ${count} more`,

  overall: (uploaded, total) => `${uploaded} of ${total} uploaded`,
  speed: ({ bytesPerSecond, secondsLeft }) =>
    secondsLeft ? `${formatSize(Math.round(bytesPerSecond))}/s · ${formatDuration(Math.ceil(secondsLeft))} left` : '',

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
