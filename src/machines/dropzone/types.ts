import type { ActorRef } from 'xstate'
import type { ResumeStore, UnfinishedUpload } from '../../persist/types'
import type { SortedMap } from '../../utils/SortedMap'
import type {
  CommandForFile,
  FileActor,
  FileContext,
  FileEvent,
  FileReport,
  FileState,
  FileTag,
  ParentContext,
} from '../file/types'
import type { CreateUploaderOptions, ViewOptions } from '../../options/types'
import type { PublicJson } from '../../inspection/redaction'
import type { FileActorRef, FileCounts, FileStatus, FileWithMeta, SnapshotOf } from '../../files/types'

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
  /** The listed file whose place this one takes once it has proved valid, and the same link from the other side. */
  replaces?: string
  replacedBy?: string
}

export interface List {
  /** Every live file by id, also one that has no row because it waits to replace another. */
  entries: SortedMap<string, Entry>
  rows: SortedMap<number, FileActor>
  /** The ids of the rows that ask for their file, by its name. */
  needingFile: SortedMap<string, readonly string[]>
  /** The rows' ids by path, size and date. It is kept only while duplicates matter. */
  byIdentity: SortedMap<string, string> | undefined
  /** Larger than any row's key or ticket so far. */
  nextKey: number
}

/** The files of one pick, drop or call. */
export interface Batch {
  files: readonly File[]
  offered: number
  /** How many of them got a place. */
  taken: number
  /** The id of the one that got a place last. It gives the place back if it has gone by the next offer. */
  last?: string
  startWhenReady?: boolean
}

export interface Intake {
  /** Batches of which some files have not been offered yet, by the order in which they came. */
  batches: SortedMap<number, Batch & { key: number }>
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
  /** Those of the failed and cancelled that can be sent again as they are. */
  restartable: number
  /** Bytes that count toward `maxTotalBytes`. */
  weight: number
  totalBytes: number
  sentBytes: number
  /** Only ever grows, so that removing a file does not read as speed. */
  movedBytes: number
  /** Counts files that have since been removed too. */
  succeededSoFar: number
}

/** What apps may read of a dropzone actor's context. */
export interface PublicDropzoneContext {
  /** The listed files' actors, in order. */
  files: readonly FileActorRef[]
  counts: FileCounts
}

export interface DropzoneContext extends PublicDropzoneContext, ParentContext, PublicJson {
  /** The options as they were given, without their defaults. */
  givenOptions: ViewOptions
  list: List
  intake: Intake
  totals: Totals
  /** The rows of `storedFiles` by URL. One that was removed stays here, so that the next render does not bring it back. */
  storedIds: ReadonlyMap<string, string>
  /** `succeededSoFar` when the dropzone last became busy. */
  succeededBefore: number
  /** Ids must differ between tabs too, since they name resume records. */
  idPrefix: string
  createdFiles: number
  /** Grows with every change but progress, which views show less eagerly. */
  revision: number
}

export type PublicDropzoneEvent =
  | { type: 'add'; files: ArrayLike<File> | Iterable<File> }
  /** Options that are left out stay as they are. */
  | { type: 'configure'; options: CreateUploaderOptions }
  | { type: 'upload' | 'cancel_all' | 'retry_all' | 'clear' | 'destroy' }

export interface Restored {
  store?: ResumeStore
  unfinished?: readonly UnfinishedUpload[]
}

export type DropzoneEvent =
  | PublicDropzoneEvent
  // From views
  | CommandForFile
  | { type: 'move'; id: string; index: number }
  /** Back to the stored files alone, as a form resets. The files with these ids leave with no `removed` status. */
  | { type: 'reset'; saved?: readonly string[] }
  // From files
  | FileReport
  /** The answers of a group of files to one command. */
  | { type: 'files_changed'; reports?: readonly FileReport[] }
  // From effects
  | { type: 'started' | 'hold_ended' }
  | { type: 'limit_changed'; limit: number }
  | ({ type: 'restored' } & Restored)
  /** No other event waits. With `isOutOfTime`, the page must paint before more files are taken in. */
  | { type: 'idle'; isOutOfTime?: boolean }
  | { type: 'file_offered' }

export type News = Pick<FileReport, 'actorRef' | 'context' | 'state'>

export type Emitted =
  /** With `rows` if the list has grown since. */
  | { type: 'status'; file: FileWithMeta; status: FileStatus; rows?: List['rows'] }
  | { type: 'all_complete' }
  // The rest are internal.
  /** What a file's `meta` is to show from now on. */
  | ({ type: 'news' } & News)
  /** A file's phase or progress has changed, but not its status. */
  | { type: 'step'; file: FileWithMeta }
  /** Files are about to be added. */
  | { type: 'batch' }
  /** There is nothing more to do for now. */
  | { type: 'rest' }

/** What the dropzone asks of the actor that runs its files. */
export type Errand =
  | { type: 'start'; files: readonly FileActor[] }
  /** With a `tag`, only to the files that have it by then. */
  | { type: 'pass_on'; files: readonly FileActor[]; event: FileEvent; tag?: FileTag }

export type DropzoneSnapshot = SnapshotOf<DropzoneContext, DropzoneEvent>

/** A dropzone's actor, as the package knows it. */
export type DropzoneActor = ActorRef<DropzoneSnapshot, DropzoneEvent, Emitted>
