// The types of a complete language as they were released with kept files. Apps have objects of this shape, so never edit it.
import type { FileMeta, FileMetaError, OverallProgress } from 'machine-dropzone'
import type { Limits } from '../../src/components/words/types'

type Announcement = (count: number, name: string) => string

interface Labels {
  lang?: string
  dir?: 'ltr' | 'rtl'
  input: string
  inputWithFiles: string
  submit: string
  list: string
  limits?: (limits: Limits) => string
  start: (name: string) => string
  restart: (name: string) => string
  cancel: (name: string) => string
  cancelText?: string
  remove: (name: string) => string
  pause: (name: string) => string
  resume: (name: string) => string
  reorder: (name: string) => string
  pickAgain?: (name: string) => string
  dismiss: string
  size: (bytes: number) => string
  sizeByLimit?: (bytes: number, limit: number) => string
  preparing: string
  editing?: string
  ready: string
  queued: string
  uploading: (percent: number) => string
  finishing: string
  paused: string
  offline: string
  retrying: (seconds: number) => string
  cancelled: string
  uploaded: string
  reason: (error: FileMetaError, meta?: FileMeta, limits?: Limits) => string
  moreRefused: (count: number) => string
  overall: (uploaded: number, total: number) => string
  countUploaded?: (count: number) => string
  countReady?: (count: number) => string
  countFailed?: (count: number) => string
  countCancelled?: (count: number) => string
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
  required: string
  busy: string
  unfinished: string
  editor?: Partial<EditorLabels>
}

interface EditorLabels {
  title: string
  waiting: (count: number) => string
  apply: string
  skip: string
  skipAll: string
  cancel: string
  zoom: string
  rotateLeft: string
  rotateRight: string
  reset: string
  cropArea: string
  topLeft: string
  top: string
  topRight: string
  right: string
  bottomRight: string
  bottom: string
  bottomLeft: string
  left: string
  failed: string
}

export interface EarlierLocale extends Required<Labels> {
  editor: EditorLabels
}
