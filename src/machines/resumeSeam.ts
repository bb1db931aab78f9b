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

/** What the engine needs of `persist`. No method throws or rejects: broken storage never breaks an upload. */
export interface ResumeStore {
  /** The records that this tab now owns, oldest first. */
  unfinished: UnfinishedUpload[]
  /**
   * Called on every change of a file that is on its way, progress included, so it must be cheap when little changed.
   * `sending` is the file whose bytes the checkpoint refers to.
   */
  save: (upload: UnfinishedUpload, sending: File) => void
  /** Whether `sending` holds the bytes that the record's checkpoint refers to. Never called after `save` changed them. */
  matches: (id: string, sending: File) => Promise<boolean>
  /** Also called for ids that were never saved. */
  drop: (id: string) => void
  /** Hands the records over to whichever page opens them next. A late checkpoint may still be saved afterwards. */
  close: () => void
}
