import type { Checkpoint } from '../transports/adapter'

/** A file that an earlier page did not finish, and that no other tab is sending. */
export interface UnfinishedUpload {
  id: string
  /** Of the file as it was picked, before any `transform`. */
  name: string
  type: string
  size: number
  lastModified: number
  relativePath?: string
  percent: number
  /** Missing when the server had not yet created the upload. */
  checkpoint?: Checkpoint
}

/** What the machines need of `persist`. No method throws or rejects: broken storage never breaks an upload. */
export interface ResumeStore {
  /** The records that this tab now owns, oldest first. */
  unfinished: UnfinishedUpload[]
  /** Uploads that have expired, or that an earlier page gave up and could not delete. */
  abandoned: { checkpoint: Checkpoint; forget: () => void }[]
  /**
   * Called on every change of a file that is on its way, progress included, so it must be cheap when little changed.
   * `sending` is the file whose bytes the checkpoint refers to.
   */
  save: (upload: UnfinishedUpload, sending: File) => void
  /** Whether the record's checkpoint was made for this file, as it was picked and as it is sent. */
  matches: (id: string, picked: File, sending: File) => Promise<boolean>
  /** Notes that an upload is to be deleted, should this page not live to do it. Call the result once it is. */
  abandon: (checkpoint: Checkpoint) => () => void
  /** Also called for ids that were never saved. */
  drop: (id: string) => void
  /** Hands the records over to whichever page opens them next. A late checkpoint may still be saved afterwards. */
  close: () => void
}
