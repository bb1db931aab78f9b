import type { S3Client } from '@aws-sdk/client-s3'
import type { Accept } from '../utils/accept'
import { check } from '../utils/check'
import type { Nobody, UserId } from '../handler/rules/appCallbacks'
import { rulesFrom } from '../handler/rules/options'
import type { Deadline } from '../handler/storage/deadline'
import { bucketFrom } from '../handler/storage/s3/options'

/** An object that S3 has confirmed. */
export interface S3CompletedUpload<TUser extends UserId = string> {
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
  bucket: string
  /** The size of the largest file, in bytes. */
  maxBytes: number
  /** Your sign-in check. It gives the user's id, or nothing for a 401. Each user reaches only their own keys. */
  authorize: (request: Request) => TUser | Nobody | Promise<TUser | Nobody>
  /**
   * The types and extensions to take, written as for the browser's `accept`.
   * @default every file
   */
  accept?: Accept
  /**
   * The folder that holds the users' folders.
   * @default 'uploads/'
   */
  keyPrefix?: string
  /**
   * How long a signed URL lasts, in seconds. A request need only start in that time.
   * @default 300
   */
  expiresIn?: number
  /**
   * How long a call to the bucket may take, in milliseconds. Joining the parts of a file may take 30 times as long.
   * @default 20_000
   */
  storageTimeout?: number
  /**
   * Runs once S3 has confirmed the object, and may run twice for one key. The file is done only when this succeeds, and
   * gets its result as `response.reply`. To refuse the file, return a `Response` with a 4xx status.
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
