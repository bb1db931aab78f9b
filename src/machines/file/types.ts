import type { ActorRef, Snapshot } from 'xstate'
import type {
  CopyStatus,
  KeptFailure,
  OtherTabEvent,
  ResumeAs,
  ResumeStore,
  UnfinishedUpload,
} from '../../persist/types'
import type { AnyAdapter, Checkpoint } from '../../transports/adapter'
import type { UploadErrorCode } from '../../transports/UploadError'
import type { UploadParams } from '../../transports/xhr/index'
import type { JsonObject } from '../../utils/json'
import type { Media } from '../../utils/probeMedia'
import type { EditEvent } from '../../options/editing'
import type { FileOptions } from '../../options/types'
import type { Settings } from '../../options/settings'
import type {
  CommandForFile,
  FileCommand,
  FileMetaError,
  FileNotes,
  FileState,
  FileStatusEvent,
  PublicFileContext,
  SnapshotOf,
  StoredFile,
} from '../../files/types'
import type { Rules } from './rules'

export type FileTag =
  | 'preparing'
  /** Its size is not known to be in range, so it does not count toward `maxTotalBytes` yet. */
  | 'unmeasured'
  | 'waitsToPrepare'
  | 'refused'
  | 'ready'
  | 'inFlight'
  | 'waitsForSlot'
  | 'holdsSlot'
  | 'succeeded'
  /** Failed or cancelled. */
  | 'stopped'
  | 'needsFile'

/** What a file tells its dropzone. */
export interface FileReport {
  type: 'file_changed'
  id: string
  name: string
  /** Missing when only the context has changed. */
  state: FileState | undefined
  context: FileContext
  actorRef: FileActor
}

export type FileMessage = FileReport | { type: 'caught_up' | 'connection_wanted'; id: string }

export type ParentRef = ActorRef<Snapshot<unknown>, FileMessage | CommandForFile>

/** The app's code and the storage that a file's effects work with. Its guards read none of it. */
export interface Services extends Pick<
  Settings,
  'editor' | 'transform' | 'validate' | 'getUploadParams' | 'adapter' | 'process' | 'concurrency'
> {
  store?: ResumeStore
}

/** How a dropzone came by a file, where it was not simply picked and admitted. */
export interface Arrival {
  /** There was no room for it, or it is a duplicate. */
  refusal?: FileMetaError
  stored?: StoredFile
  unfinished?: UnfinishedUpload
  startWhenReady?: boolean
  data?: JsonObject
  /** The key that a stored file has in the form's value. */
  key?: string
}

/** What a dropzone gives to a file of its own. */
export interface ChildInput extends Arrival, Pick<FileContext, 'file' | 'id' | 'rules' | 'services'> {
  parent: ParentRef
}

export interface FileInput {
  file: File
  options?: FileOptions
}

/** One call of an adapter. */
export interface Attempt {
  adapter: AnyAdapter
  /** Resolves once its requests have stopped. */
  settled: () => Promise<unknown>
}

/** What the browser says of the network. */
export interface Network {
  isOffline: boolean
  /** It already said so when the attempt began. */
  beganOffline?: boolean
  /** The page was frozen during the attempt. */
  wasFrozen?: boolean
}

export interface FileContext extends PublicFileContext, FileNotes {
  /** With none, the file prepares itself and grants its own slot. */
  parent: ParentRef | undefined
  rules: Rules
  /** A function, because an app that writes its callbacks inline has new ones on every render. */
  services: () => Services
  /** The file as it arrived. */
  picked: File
  /** The file to send: the result of the editor and `transform`, or one that the app has put in its place. */
  file: File
  mimeType: string
  relativePath: string | undefined
  /** Set when "upload all" or "cancel all" came while the file was being prepared. It overrules `autoUpload`. */
  startWhenReady: boolean | undefined
  /** Failed attempts since the last real progress. */
  failures: number
  /** Attempts after the first, automatic or asked for. */
  retries: number

  data?: JsonObject
  /** The `data` that it came with, which tells it from a duplicate. */
  firstData?: JsonObject
  key?: string
  stored?: StoredFile
  /** An earlier page left the upload unfinished. */
  isUnfinished?: boolean
  /** Its `file` is an empty stand-in, since only the name has come back from that page. */
  lacksBytes?: boolean
  /** The server has the bytes, and `process` has yet to succeed. `response` is the upload's reply meanwhile. */
  awaitsProcess?: boolean
  /** What a file that `persistFiles` kept is to be once it is prepared again. */
  resumeAs?: ResumeAs
  keptFailure?: KeptFailure
  /** The file as it left the editor, changed or not. */
  edited?: File
  isTransformed?: boolean
  media?: Media
  validationError?: unknown

  /** The latest attempt, for as long as it may save a checkpoint. */
  attempt?: Attempt
  checkpoint?: Checkpoint
  /** The checkpoint was made for a file that has been picked again since, and may have changed. */
  isUnverified?: boolean
  /** The highest `percent` that was sent under a checkpoint. */
  furthest?: number
  /** The highest percentage that the server has said it holds. */
  confirmed?: number
  /** What `confirmed` was when the server last lost the upload. */
  lostAt?: number
  /** All the bytes have left: the reply is `awaited`, or was `missed` and will never say what became of them. */
  verdict?: 'awaited' | 'missed'
  /** Connections that the attempt uses besides its own. It is -1 while the file travels in another's request. */
  borrowed?: number
  network?: Network
  /** What the latest automatic retry is for. */
  lastFailure?: Failure
  retryAt?: number
  /** The view is gone. The server keeps what it has, for `persist` to continue. */
  isAbandoned?: boolean
}

export interface Failure {
  code: UploadErrorCode
  message: string
  status?: number
  body?: unknown
  cause?: unknown
  retryable?: boolean
  retryAfter?: number
  network?: Network
  /** What `persistFiles` has kept of a file that can no longer be read. */
  copy?: File
}

export interface Progress {
  percent?: number
  confirmed?: number
}

export interface PickedAgain {
  file?: File
  resumeAs?: ResumeAs
  failure?: KeptFailure
}

export interface Verdict {
  error?: FileMetaError
  validationError?: unknown
}

/** The rest of a reply whose headers have said that the server took the file. */
export interface PendingReply {
  response: Promise<unknown>
  abort: () => void
  /** How long the attempt has taken so far, in milliseconds. */
  elapsed: number
}

/** Payloads are optional because xstate/graph, unless told otherwise, sends each event with nothing but its type. */
export type FileEvent =
  | FileCommand
  | { type: 'file_swapped'; file?: File }
  | { type: 'data_changed'; changes?: JsonObject }
  // From the dropzone
  | { type: 'data_replaced'; data?: JsonObject }
  | { type: 'prepare'; bytesOfOthers?: number }
  | { type: 'start_when_ready' | 'hold_when_ready' | 'abandon' | 'catch_up' | 'connection_offered' }
  | { type: 'slot_granted'; spare?: number; isFollowed?: boolean }
  | ({ type: 'picked_again' } & PickedAgain)
  | { type: 'configure'; rules?: Rules }
  // From `persist`
  | { type: 'copy_changed'; copyStatus?: CopyStatus }
  | { type: 'checkpoint_inherited'; checkpoint?: Checkpoint; percent?: number }
  | OtherTabEvent
  // From effects
  | EditEvent
  | { type: 'transformed'; file?: File }
  | ({ type: 'transform_failed' } & Verdict)
  | { type: 'probed'; media?: Media }
  | ({ type: 'validated'; passed?: boolean } & Verdict)
  | { type: 'checkpoint_verified' | 'checkpoint_outdated' }
  | { type: 'params_ready'; params?: UploadParams; spare?: number; isFollowed?: boolean }
  | { type: 'attempt_began'; attempt?: Attempt }
  | { type: 'checkpoint_saved'; attempt?: Attempt; checkpoint?: Checkpoint }
  | { type: 'connection_wanted' }
  | { type: 'connections_changed'; borrowed?: number }
  | { type: 'network_changed'; network?: Network }
  | ({ type: 'progress' } & Progress)
  | { type: 'accepted'; response?: unknown; reply?: PendingReply }
  | { type: 'finished' | 'processed'; response?: unknown }
  | { type: 'process_progress'; percent?: number }
  | ({ type: 'failed' } & Failure)
  | { type: 'retry_planned'; retryAt?: number }
  | { type: 'retry_due' | 'online' | 'turn_came' | 'page_resumed' }
  // From the clock
  | { type: 'timed_out' | 'stalled' }

export type FileSnapshot = SnapshotOf<FileContext, FileEvent, FileTag>

/** A file's actor, as the machines know it. */
export type FileActor = ActorRef<FileSnapshot, FileEvent, FileStatusEvent>
