import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Accept } from '../utils/accept'
import type { Nobody, UserId } from './rules/appCallbacks'
import type { UploadStorage } from './storage/Store'

/** A file that a user wants to upload. */
export interface NewUpload<TUser extends UserId = string, TData = unknown> {
  /** The user's name for it, with no folder and no control character. */
  name: string
  /** In bytes. */
  size: number
  /**
   * The MIME type. If the file's first bytes have a signature, they decide it.
   * @manual docs/reference/handler.md#types
   */
  type: string
  /** Its path in a dropped folder, such as `trip/a.jpg`. It has no `..`, drive, leading slash or control character. */
  relativePath: string | undefined
  /** The schema's output, for the `data` with which the upload began. */
  data: TData
  /** What `authorize` gave. */
  user: TUser
}

/** A file that the storage has whole. */
export interface Upload<TUser extends UserId = string, TData = unknown> extends NewUpload<TUser, TData> {
  /** 32 hexadecimal digits. */
  id: string
  /** Its path from the `directory`, or its key in the bucket. The file's name is never part of it. */
  key: string
  /** Reads its bytes. */
  stream: () => ReadableStream<Uint8Array>
}

type Placement = { folder?: string } | Response | void

export interface UploadHandlerOptions<
  TUser extends UserId = string,
  TData = unknown,
  TResult = unknown,
  TSentData = TData,
> {
  /**
   * `diskStorage(…)` or `s3Storage(…)`.
   * @manual docs/reference/handler.md#storages
   */
  storage: UploadStorage
  /** The largest allowed size of one file. */
  maxBytes: number
  /**
   * Your sign-in check. It returns the user's id, or nothing for a 401. Each user reaches only their own uploads.
   * @manual docs/reference/server.md#authorize
   */
  authorize: (request: Request) => TUser | Nobody | Promise<TUser | Nobody>
  /**
   * The allowed types and extensions, such as `'image/*,.pdf'`. The file's first bytes must agree.
   * @default every file
   * @manual docs/reference/handler.md#types
   */
  accept?: Accept
  /**
   * A Standard Schema, such as Zod's, for each file's `data`. Its output must be JSON. A file that does not match gets
   * 422.
   */
  data?: StandardSchemaV1<TSentData, TData>
  /**
   * Runs once for each upload, before it is stored and before a large file is sent. Return a 4xx `Response` to refuse
   * it, or `{ folder }` to choose where it is kept.
   * @manual docs/reference/handler.md#beforeupload
   */
  beforeUpload?: (upload: NewUpload<TUser, TData>) => Placement | Promise<Placement>
  /**
   * Runs when the file is stored whole, and can run twice for one `id`. The browser gets its result as
   * `response.reply`. Return a 4xx `Response` to refuse and delete the file.
   * @manual docs/reference/handler.md#oncomplete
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
  /** Returns the finished upload. It does not check the user. */
  get(id: string): Promise<Upload<TUser, TData> | undefined>
  /**
   * Serves the file, or a 404. It does not check the user, so your route must.
   * @manual docs/reference/handler.md#downloads
   */
  download(id: string, request: Request): Promise<Response>
  /**
   * Returns these uploads in order, and keeps them from `sweep`. If one is unfinished, deleted or another user's, it
   * claims none and rejects. It can be repeated.
   */
  claim(ids: readonly unknown[], user: TUser): Promise<Upload<TUser, TData>[]>
  /** Deletes an upload, finished or not. It also resolves if there is none. */
  delete(id: string): Promise<void>
  /** Deletes uploads that have been unfinished for a week, those past `claimWithin`, and what a crash left. */
  sweep(): Promise<{ deleted: number }>
  /** For `endpointAdapter<typeof uploads>`. It exists only as a type. */
  readonly '~types'?: { data: TSentData; reply: TReply }
}
