import type { ByteRange } from '../../utils/endpointProtocol'
import type { Deadline } from './deadline'

/** The folder of the handler's own files, in the storage's root. */
export const OWN_FOLDER = '.machine-dropzone'

/** What a storage must remember of a file that comes in parts. It is empty until the storage has made room for them. */
export interface PartsState {
  /** On a disk. */
  held?: ByteRange[]
  /** On S3. */
  uploadId?: string
  partSize?: number
}

/** As much of an upload's record as a storage reads. */
export interface Target {
  id: string
  key: string
  name: string
  size: number
  type: string
  utf8: boolean
  parts?: PartsState
}

export interface Part {
  offset: number
  size: number
}

/** A part that has arrived, and is not yet in its file. */
export interface StagedPart {
  sha256: string
  size: number
  /** Flushes it into the file. Call it with the upload's lock. */
  commit: (target: Target, offset: number) => Promise<void>
  drop: () => Promise<void>
}

/** A storage, as one request uses it. Each call has a deadline, and rejects only with a `Refusal`. */
export interface Store {
  /** What each file's key begins with. */
  keyPrefix: string

  // Notes are the records and the locks: small texts, named by their paths in `OWN_FOLDER`.
  readNote: (name: string) => Promise<string | undefined>
  /** Replaces it whole, and resolves once a crash would not lose it. */
  writeNote: (name: string, text: string) => Promise<void>
  /** Writes it only if there is none, and says whether it did. Of two callers, one succeeds. */
  createNote: (name: string, text: string) => Promise<boolean>
  deleteNote: (name: string) => Promise<void>
  /** The last segment of each name in this folder. */
  listNotes: (folder: string) => AsyncIterable<string>

  writeFile: (target: Target, bytes: Uint8Array) => Promise<void>
  /** The one call with no deadline and with its own errors: `streamOf` adds both. `signal` closes the file. */
  readFile: (key: string, range: ByteRange | undefined, signal: AbortSignal) => AsyncGenerator<Uint8Array>
  deleteFile: (key: string) => Promise<void>
  /** Where the browser can fetch the file from the storage itself. */
  signDownload?: (key: string) => Promise<string>

  startParts: (target: Target) => Promise<PartsState>
  /** Nothing, if the upload has to start again. */
  heldParts: (target: Target) => Promise<ByteRange[] | undefined>
  /** A storage has one of these two: its parts pass through the handler, or go straight to it. */
  stagePart?: (pieces: AsyncIterable<Uint8Array>) => Promise<StagedPart>
  signPart?: (target: Target, part: Part, md5: string | undefined) => Promise<{ url: string; headers?: object }>
  /** Whether the whole file is now at its key. It can be called again. */
  joinParts: (target: Target) => Promise<boolean>
  dropParts: (target: Target) => Promise<void>

  /** Deletes what a killed process left, and no record names. */
  sweep?: (writtenBefore: number) => Promise<void>
}

/** What `diskStorage` and `s3Storage` make. Its member is for this package only, and may change. */
export interface UploadStorage {
  '~open': (deadline: Deadline) => Store
}
