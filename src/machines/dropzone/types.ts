import type { ActorRef, ActorRefLike } from 'xstate'
import type {
  CommandForFile,
  FileActorRef,
  FileCounts,
  FileState,
  FileStatus,
  FileWithMeta,
  SnapshotOf,
  StoredFile,
} from '../../files/types'
import type { Settings } from '../../options/settings'
import type { CreateUploaderOptions, ViewOptions } from '../../options/types'
import type { ResumeStore, UnfinishedUpload } from '../../persist/types'
import type { JsonObject } from '../../utils/json'
import type { Queue } from '../../utils/Queue'
import type { FileRejection } from '../../utils/rules'
import type { SortedMap } from '../../utils/SortedMap'
import type { FileActor, FileContext, FileEvent, FileMessage, FileReport, FileTag, PickedAgain } from '../file/types'
import type { RemovalAnswer } from '../removal/removalMachine'
import type { Slots } from './slots'

/** What the dropzone knows of one file: its last report, and its place. */
export interface Entry {
  id: string
  actorRef: FileActor
  state: FileState
  context: FileContext
  /** Its key in `rows`, if it has ever had a row. */
  row: number | undefined
  /** Its key in the line that it stands in, to be prepared or for a slot. */
  ticket: number | undefined
  /** The listed file whose place this one takes once it has proved itself, and the same link from the other side. */
  replaces?: string
  replacedBy?: string
}

/** The links of `replaces` and `replacedBy`, in order. */
export interface Claims {
  /** Those of the list's `rows` that a file waits to replace, or that wait to replace another. */
  rows: SortedMap<number, FileActor>
  /** The ids of the files that wait to replace a row, by their tickets. */
  waiting: SortedMap<number, string>
}

export interface List {
  /** Every live file by id, also one that has no row because it waits to replace another. */
  entries: SortedMap<string, Entry>
  rows: SortedMap<number, FileActor>
  /** The ids of the rows that ask for their file, by its name. */
  needingFile: SortedMap<string, readonly string[]>
  /** The rows' ids by path, size and date. It is kept only while duplicates matter. */
  byIdentity: SortedMap<string, string> | undefined
  claims: Claims
  /** Larger than any row's key or ticket so far. */
  nextKey: number
}

/** The files of one pick, drop or call. */
export interface Batch {
  files: readonly File[]
  /** Each file's own. */
  data: readonly (JsonObject | undefined)[]
  offered: number
  /** How many of them got a place. */
  taken: number
  /** The id of the one that got a place last. It gives the place back if it has gone by the next offer. */
  last?: string
  startWhenReady?: boolean
}

export interface Intake {
  /** Batches of which some files have not been offered yet. */
  batches: Queue<Batch>
  /** How many files that is. */
  arriving: number
  /** The ids of the files that wait to be prepared, by their tickets. */
  line: SortedMap<number, string>
}

/** Sums over the files, kept by difference so that no event needs a scan of the list. */
export interface Totals {
  preparing: number
  ready: number
  inFlight: number
  /** The server has taken them, and their replies are arriving. */
  replying: number
  done: number
  failed: number
  cancelled: number
  refused: number
  /** Those of the done that the server had from the start. */
  stored: number
  /** Those of the failed and cancelled that can be sent again as they are. */
  restartable: number
  /** Those of the preparing and in flight that are in the editor or paused. */
  waitingForPerson: number
  /** Bytes that count toward `maxTotalBytes`. */
  weight: number
  totalBytes: number
  sentBytes: number
  /** Only ever grows, so that removing a file does not read as speed. */
  movedBytes: number
  /** The uploads that have begun, and succeeded, since the dropzone last settled. Removing a file changes neither. */
  begun: number
  succeeded: number
  /** How many `upload` events the dropzone has had. */
  uploadCalls: number
  /** Likewise for `value_changed`. */
  valueChanges: number
}

/** What apps may read of a dropzone actor's context. */
export interface PublicDropzoneContext {
  /** The listed files' actors, in order. */
  files: readonly FileActorRef[]
  counts: FileCounts
}

/** An event for a file. */
export interface Letter {
  to: Pick<Entry, 'id' | 'actorRef'>
  event: FileEvent
  /** It is sent only if the file has this tag by then. */
  tag?: FileTag
}

export interface Pace {
  /** Grows with each event. A `step` of an earlier turn is out of date: what came since may have caused more events. */
  turn: number
  /** False once a step has found nothing to do. */
  isStepping: boolean
  /** The file that was last sent something, until it answers. `isAsked` once it has been asked to catch up. */
  awaited?: { id: string; actorRef: FileActor; isAsked?: boolean }
}

/** Its members are grouped, since each `assign` copies it, and V8 is slow to copy an object of 20 keys or more. */
export interface DropzoneContext extends PublicDropzoneContext {
  /** XState drops it from a persisted snapshot, so a context that has none was restored from one. */
  self: ActorRefLike | undefined
  /** The options without their defaults, and the names of those that a snapshot's JSON could not hold. */
  given: { options: ViewOptions; lost: readonly string[] }
  options: Settings
  /** What each new file gets. Ids must differ between tabs too, since they name resume records. */
  forFiles: Pick<FileContext, 'rules' | 'services'> & { idPrefix: string }
  store: ResumeStore | undefined
  list: List
  intake: Intake
  /** What is still to be sent to files, in order. */
  outbox: Queue<Letter>
  pace: Pace
  slots: Slots
  totals: Totals
  /** The files that were refused since the latest batch began. */
  rejections: Queue<FileRejection>
  /** The ids of the files whose removal waits for the app's consent. */
  asking: readonly string[]
  /** The rows of `storedFiles` by URL. One that was removed stays here, so that the next render does not bring it back. */
  storedIds: ReadonlyMap<string, string>
  createdFiles: number
  /** Grows with every change but progress, which views show less eagerly. */
  revision: number
}

export type PublicDropzoneEvent =
  | { type: 'add'; files: ArrayLike<File> | Iterable<File>; data?: unknown }
  /** Options that are left out stay as they are. */
  | { type: 'configure'; options: CreateUploaderOptions }
  | { type: 'upload' | 'cancel_all' | 'retry_all' | 'clear' | 'destroy' }

export interface Restored {
  store?: ResumeStore
  unfinished?: readonly UnfinishedUpload[]
}

export interface RemovalRequest {
  id: string
  beforeRemove: (file: FileWithMeta) => unknown
}

/** A file that the server has, as a form's value names it. */
export interface SavedRow {
  key: string
  stored: StoredFile
  data?: JsonObject
}

/** What the app has changed in a form's value. Rows are named by their keys. */
export interface ValueChanges {
  dropped?: readonly string[]
  added?: readonly SavedRow[]
  data?: readonly (readonly [key: string, data: JsonObject | undefined])[]
  /** Where the order changes: the keys of the rows, as they are to be. */
  order?: readonly string[]
}

export type DropzoneEvent =
  | PublicDropzoneEvent
  // From views
  | CommandForFile
  | ({ type: 'ask_to_remove' } & RemovalRequest)
  | { type: 'move'; id: string; index: number }
  /** Back to the stored files alone, as a form resets. The files with these ids leave with no `removed` status. */
  | { type: 'reset'; saved?: readonly string[]; only?: readonly string[] }
  | ({ type: 'value_changed' } & ValueChanges)
  /** A batch of which no file is to be added. */
  | { type: 'refuse'; rejections?: readonly FileRejection[] }
  // From other machines
  | FileMessage
  | RemovalAnswer
  // From effects
  | { type: 'started' | 'revived' | 'hold_ended' | 'slice_ended' | 'painted' }
  | { type: 'limit_changed'; limit: number }
  | ({ type: 'restored' } & Restored)
  | ({ type: 'file_returned'; id: string } & PickedAgain)
  // From itself
  | { type: 'step'; turn?: number }
  /** No event waits, and every file has answered. */
  | { type: 'idle' }

export type Emitted =
  | { type: 'status'; file: FileWithMeta; status: FileStatus }
  | { type: 'all_complete' }
  // The rest are internal.
  | FileReport
  /** Files are about to be added. */
  | { type: 'batch' }
  | { type: 'removal_asked' }
  | { type: 'removal_failed'; name: string; error: unknown }

export type DropzoneSnapshot = SnapshotOf<DropzoneContext, DropzoneEvent>

/** A dropzone's actor, as the package knows it. */
export type DropzoneActor = ActorRef<DropzoneSnapshot, DropzoneEvent, Emitted>
