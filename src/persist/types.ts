import type { Checkpoint } from '../transports/adapter'

/** What a kept file becomes after a reload. A plain request that may have arrived whole is `failed`. */
export type ResumeAs = (typeof WAYS_TO_RESUME)[number]

export const WAYS_TO_RESUME = ['uploading', 'ready', 'paused', 'failed'] as const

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
  /** Only with `persistFiles`. */
  resumeAs?: ResumeAs
}

/** What earlier pages left, and this one now owns. */
export interface Inheritance {
  /** Oldest first. */
  unfinished: UnfinishedUpload[]
  /** The files that were kept whole, by the id of their upload. */
  files: ReadonlyMap<string, File>
  /** Uploads that have expired, or that an earlier page gave up and could not delete. */
  abandoned: { checkpoint: Checkpoint; forget: () => void }[]
}

/** What the machines need of `persist`. No method throws or rejects: broken storage never breaks an upload. */
export interface ResumeStore {
  /** Takes over the records whose pages are gone. It calls back once, and again for any page that was slow to go. */
  inherit: (onInherited: (inheritance: Inheritance) => void) => void
  /**
   * Called on every change of a file that is on its way, progress included, so it must be cheap when little changed.
   * `sending` is the file whose bytes the checkpoint refers to.
   */
  save: (upload: UnfinishedUpload, sending: File) => void
  /** Resolves once the next page could continue from what was saved, or once storage has failed or proved too slow. */
  stored: (id: string) => Promise<void>
  /** Changes only that of a record. */
  noteResumeAs: (id: string, resumeAs: ResumeAs | undefined) => void
  /** Keeps a copy of the file for as long as its record lasts, if there is room. As cheap as `save`. */
  keep: (id: string, picked: File) => void
  /** Whether the record's checkpoint was made for this file, as it was picked and as it is sent. */
  matches: (id: string, picked: File, sending: File) => Promise<boolean>
  /** Notes that an upload is to be deleted, should this page not live to do it. Call the result once it is. */
  abandon: (checkpoint: Checkpoint) => () => void
  /** Also called for ids that were never saved. */
  drop: (id: string) => void
  /** Hands the records over to whichever page opens them next. A late checkpoint may still be saved afterwards. */
  close: () => void
}
