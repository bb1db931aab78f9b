import type { FileMeta, FileMetaError, OverallProgress } from '../../files/types'
import type { EditorLabels } from './editorLabels'

/** How many files something happened to, and the last one's name. */
type Announcement = (count: number, name: string) => string

/** What a zone takes. A limit that is not set is missing. */
export interface Limits {
  accept?: string
  minSizeBytes?: number
  maxSizeBytes?: number
  maxTotalBytes?: number
  maxFiles?: number
}

/** Every string that the default parts show or announce. Keys that an older complete set may lack are optional. */
export interface Labels {
  /** The zone's `lang` and `dir` attributes. Without them it follows the page. */
  lang?: string
  dir?: 'ltr' | 'rtl'

  /** The defaults of `inputContent`, `inputWithFilesContent` and `submitButtonContent`. */
  input: string
  inputWithFiles: string
  submit: string
  list: string
  /** The line under `input`. An empty text leaves it out. */
  limits?: (limits: Limits) => string
  /** Shown and announced while a dropped or pasted folder is read. */
  reading?: string
  /** Covers the page during a drag, with `dropTarget="window"`. */
  dropAnywhere?: string

  start: (name: string) => string
  restart: (name: string) => string
  cancel: (name: string) => string
  /** The word that shows on the button that `cancel` names. */
  cancelText?: string
  remove: (name: string) => string
  pause: (name: string) => string
  resume: (name: string) => string
  reorder: (name: string) => string
  /** Opens the picker, on a row that needs its file again. */
  pickAgain?: (name: string) => string
  dismiss: string

  size: (bytes: number) => string
  /** A size in a zone with a limit: in that limit's units, and exact enough to tell the two apart. */
  sizeByLimit?: (bytes: number, limit: number) => string
  preparing: string
  /** The file waits for the person in the `editor`. */
  editing?: string
  ready: string
  queued: string
  /** In place of `queued`, while another tab uploads the same file. */
  waitsForOtherTab?: string
  uploading: (percent: number) => string
  finishing: string
  /** The file waits for `process`. */
  processing?: string
  paused: string
  offline: string
  retrying: (seconds: number) => string
  cancelled: string
  /** In place of `cancelled`, when all the bytes had been sent. */
  mayBeStored?: string
  uploaded: string
  /** With `persistFiles`, a reload would lose the file: its copy is not complete, or could not be made. */
  copying?: string
  copyNotKept?: string
  /** Why a file was refused or failed. `meta` is missing when no file came in, as when text is dropped. */
  reason: (error: FileMetaError, meta?: FileMeta, limits?: Limits) => string
  moreRefused: (count: number) => string

  /** The summary's first part while files are on their way. `total` counts every file. */
  overall: (uploaded: number, total: number) => string
  /** Its other parts, such as "2 failed". */
  countUploaded?: (count: number) => string
  countReady?: (count: number) => string
  countFailed?: (count: number) => string
  countCancelled?: (count: number) => string
  /** Makes one line of those parts. */
  join?: (parts: string[]) => string
  speed: (progress: OverallProgress) => string
  retryAll?: string
  cancelAll?: string
  showFailed?: string
  showAll?: string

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

  editor?: Partial<EditorLabels>
}

type OptionalKey = 'lang' | 'dir' | 'sizeByLimit' | 'editor'

/** The labels that a zone always has, since English fills the gaps. */
export type ZoneLabels = Pick<Labels, OptionalKey> & Required<Omit<Labels, OptionalKey>>
