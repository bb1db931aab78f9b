import type { S3Client } from '@aws-sdk/client-s3'
import type { Accept } from '../utils/accept'
import { check } from '../utils/check'
import type { Nobody, UserId } from '../handler/rules/appCallbacks'
import { rulesFrom } from '../handler/rules/options'
import type { Deadline } from '../handler/storage/deadline'
import { bucketFrom } from '../handler/storage/s3/options'

/** An object that S3 has confirmed. */
export interface S3CompletedUpload<TUser extends UserId = string> {
  /** The object's key in the bucket. */
  key: string
  /** In bytes, as S3 measured it. */
  size: number
  /** The type that the browser stated. Nobody has checked it against the bytes. */
  type: string
  /** What `authorize` gave. */
  user: TUser
}

export interface S3HandlerOptions<TUser extends UserId = string> {
  /** Your client of the AWS SDK. It needs no special setting, and is not changed. */
  client: S3Client
  /** The bucket's name. */
  bucket: string
  /** The largest allowed size of one file. */
  maxBytes: number
  /**
   * Your sign-in check. It returns the user's id, or nothing for a 401. Each user reaches only their own keys.
   * @manual docs/reference/server.md#authorize
   */
  authorize: (request: Request) => TUser | Nobody | Promise<TUser | Nobody>
  /**
   * The allowed types and extensions, such as `'image/*,.pdf'`.
   * @default every file
   */
  accept?: Accept
  /**
   * The folder for all uploads. Give handlers with different rules different prefixes.
   * @default 'uploads/'
   */
  keyPrefix?: string
  /**
   * How many seconds a signed URL is valid. A request only has to start within that time.
   * @default 300
   */
  expiresIn?: number
  /**
   * How long a call to the bucket may take, in milliseconds. Joining the parts of a file may take 30 times as long.
   * @default 20_000
   */
  storageTimeout?: number
  /**
   * Runs when S3 has confirmed the object, and can run twice for one key. The browser gets its result as
   * `response.reply`. Return a 4xx `Response` to refuse the file.
   * @manual docs/reference/server.md#oncomplete
   */
  onComplete?: (upload: S3CompletedUpload<TUser>) => unknown
}

/** What the operations need of the options, with the defaults filled in. */
export type Settings = Required<Omit<S3HandlerOptions, 'authorize' | 'onComplete'>>

/** The bucket and the rules, as one request uses them. */
export type Storage = Settings & Deadline

export function settingsFrom<TUser extends UserId>(options: S3HandlerOptions<TUser>): Settings {
  check(typeof options === 'object' && options, 'createS3Handler', 'needs { client, bucket, maxBytes, authorize }')
  return { ...bucketFrom(options), ...rulesFrom(options) }
}
