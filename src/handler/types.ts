import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Accept } from '../utils/accept'
import type { Nobody, UserId } from './rules/appCallbacks'
import type { UploadStorage } from './storage/Store'

/** A file that a user wants to upload. */
export interface NewUpload<TUser extends UserId = string, TData = unknown> {
  /** The user's name for it, with no folder and no control character. */
  name: string
  size: number
  /** As found in the file's first bytes, for a type that has a signature. */
  type: string
  /** Its path in a dropped folder, such as `trip/a.jpg`. It has no `..` and no leading slash. */
  relativePath: string | undefined
  data: TData
  /** What `authorize` gave. */
  user: TUser
}

/** A file that the storage has whole. */
export interface Upload<TUser extends UserId = string, TData = unknown> extends NewUpload<TUser, TData> {
  id: string
  /** Its place in the storage: its path from the `directory`, or its key in the bucket. */
  key: string
  stream: () => ReadableStream<Uint8Array>
}

type Placement = { folder?: string } | Response | void

export interface UploadHandlerOptions<
  TUser extends UserId = string,
  TData = unknown,
  TResult = unknown,
  TSentData = TData,
> {
  /** `diskStorage(…)` from `machine-dropzone/handler/disk`, or `s3Storage(…)` from `machine-dropzone/handler/s3`. */
  storage: UploadStorage
  /** The size of the largest file, in bytes. */
  maxBytes: number
  /** Your sign-in check. It gives the user's id, or nothing for a 401. Each user reaches only their own uploads. */
  authorize: (request: Request) => TUser | Nobody | Promise<TUser | Nobody>
  /**
   * The types and extensions to take, written as for the browser's `accept`. The file's first bytes must agree.
   * @default every file
   */
  accept?: Accept
  /** A Standard Schema, such as Zod's or Valibot's, for each file's `data`. Its output must be JSON. */
  data?: StandardSchemaV1<TSentData, TData>
  /**
   * Runs before a file is stored, and before a large one is sent. To refuse it, return a `Response` with a 4xx status.
   * To choose where it is kept, return `{ folder }`.
   */
  beforeUpload?: (upload: NewUpload<TUser, TData>) => Placement | Promise<Placement>
  /**
   * Runs once the file is stored, and its result is the browser's `response.reply`. To refuse and delete the file,
   * return a `Response` with a 4xx status. After a throw or a crash it runs again, with the same `id`.
   */
  onComplete?: (upload: Upload<TUser, TData>) => TResult
  /**
   * How long a finished file waits for `claim`, in milliseconds. After that, `sweep` deletes it.
   * @default for ever
   */
  claimWithin?: number
  /**
   * How long a call to the storage may take, in milliseconds. Joining a file's parts on S3 may take 30 times as long.
   * @default 20_000
   */
  storageTimeout?: number
}

/** What is left of a value after JSON. */
type AsJson<T> = T extends { toJSON(): infer TJson }
  ? TJson
  : T extends object
    ? { [Key in keyof T]: AsJson<T[Key]> }
    : T

/** What the browser gets of `onComplete`'s result. A `Response` beside other results is taken for a refusal. */
export type ReplyOf<TResult> = [TResult] extends [Response] ? unknown : AsJson<Exclude<TResult, Response>>

export interface UploadHandler<TUser extends UserId = string, TData = unknown, TReply = unknown, TSentData = TData> {
  /** Answers the browser's requests, and never rejects. */
  (request: Request): Promise<Response>
  /** The finished upload with this id, whoever made it. */
  get(id: string): Promise<Upload<TUser, TData> | undefined>
  /** Serves the file, or a 404. It does not call `authorize`: your route decides who may have it. */
  download(id: string, request: Request): Promise<Response>
  /** Keeps these uploads for good. It claims none, and rejects, if one is unfinished, swept or another user's. */
  claim(ids: readonly unknown[], user: TUser): Promise<Upload<TUser, TData>[]>
  /** Deletes an upload, finished or not. It also resolves if there is none. */
  delete(id: string): Promise<void>
  /** Deletes the uploads that have been unfinished for a week, and those past `claimWithin`. */
  sweep(): Promise<{ deleted: number }>
  /** For `endpointAdapter<typeof uploads>`. It exists only as a type. */
  readonly '~types'?: { data: TSentData; reply: TReply }
}
