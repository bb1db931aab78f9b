import type { Checkpoint } from '../transports/adapter'
import type { JsonObject } from '../utils/json'

/** What a kept file becomes after a reload. A plain request that may have arrived whole is `failed`. */
export type ResumeAs = (typeof WAYS_TO_RESUME)[number]

export const WAYS_TO_RESUME = ['uploading', 'ready', 'paused', 'failed'] as const

/** The server's answer to a file's last attempt. */
export interface KeptFailure {
  code: string
  message: string
  status?: number
}

/** What `process` needs in order to run again, each as JSON text: the upload's reply, and the `meta` of its params. */
export interface Received {
  reply?: string
  meta?: string
}

export type CopyStatus = 'copying' | 'kept' | 'not_kept'

export interface CopyOptions {
  /** The most bytes to keep. */
  limit: () => number
  onStatus: (id: string, status: CopyStatus | undefined) => void
}

/** Why a file is not sent from this tab now. Another is sending it, has stored it, or closed after its last byte. */
export type OtherTabEvent =
  | { type: 'sent_elsewhere' | 'interrupted_elsewhere' }
  | { type: 'stored_elsewhere'; response?: unknown; meta?: unknown }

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
  /** Why it is to be `failed`, where the server has said. */
  failure?: KeptFailure
  /** The app's own. */
  data?: JsonObject
  /** The server has all the bytes, and only `process` is left. */
  received?: Received
}

/** What earlier pages left, and this one now owns. */
export interface Inheritance {
  /** Oldest first. */
  unfinished: UnfinishedUpload[]
  /** The files that were kept whole, by the id of their upload. */
  files: ReadonlyMap<string, File>
  /** The uploads that an earlier page had begun of files that this one has too. */
  continued: { id: string; checkpoint: Checkpoint; percent: number }[]
  /** Uploads that have expired, or that an earlier page gave up and could not delete. */
  abandoned: { checkpoint: Checkpoint; forget: () => void }[]
}

/** What the machines need of `persist`. No method throws or rejects: broken storage never breaks an upload. */
export interface ResumeStore {
  /** Takes over the records whose pages are gone. It calls back once, and again whenever another page goes. */
  inherit: (onInherited: (inheritance: Inheritance) => void) => void
  /**
   * Called on every change of a file that is on its way, progress included, so it must be cheap when little changed.
   * `sending` is the file whose bytes the checkpoint refers to.
   */
  save: (upload: UnfinishedUpload, sending: File) => void
  /** Resolves once the next page could continue from what was saved, or once storage has failed or proved too slow. */
  stored: (id: string) => Promise<void>
  /** Changes only what a record's file is to become. */
  noteResumeAs: (id: string, next: Pick<UnfinishedUpload, 'resumeAs' | 'failure'>) => void
  /** As cheap as `save`. Like the next, it does nothing for a file that has no record. */
  noteData: (id: string, data: JsonObject | undefined) => void
  /** The next page is to run `process` with this reply, and needs no copy of the file. */
  noteReceived: (id: string, response: unknown) => void
  /** Keeps a copy of the file for as long as its record lasts, if there is room. As cheap as `save`. */
  keep: (id: string, picked: File) => void
  /** The kept copy of a file that can no longer be read, if it is whole. */
  openCopy: (id: string, unreadable: File) => Promise<File | undefined>
  /** Asks whether this tab may send the file, which it may if there is no answer. No other will until `endTurn`. */
  takeTurn: (id: string, picked: File, sending: File, signal: AbortSignal) => Promise<OtherTabEvent | undefined>
  /** After `sent_elsewhere`, resolves when it is time to ask again. */
  waitForTurn: (id: string) => Promise<void>
  /** The `meta` from `getUploadParams`, which a tab that waits, or `process` after a reload, will need as much as the reply. */
  noteMeta: (id: string, meta: unknown) => void
  /** The tabs that have the same file get the reply, or hear that the server may have the file. */
  endTurn: (id: string, outcome?: { response: unknown } | 'in doubt') => void
  /** Whether the record's checkpoint was made for this file, as it was picked and as it is sent. */
  matches: (id: string, picked: File, sending: File) => Promise<boolean>
  /** Notes that an upload is to be deleted, should this page not live to do it. Call the result once it is. */
  abandon: (checkpoint: Checkpoint) => () => void
  /** Also called for ids that were never saved. With `leftOver`, the next page deletes that upload from the server. */
  drop: (id: string, leftOver?: Checkpoint) => void
  /** Hands the records over to whichever page opens them next. An upload may still be abandoned afterwards. */
  close: () => void
}
