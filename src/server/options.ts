import type { S3Client } from '@aws-sdk/client-s3'
import type { Accept } from '../utils/accept'
import { check } from '../utils/check'
import { isUsablePrefix, LONGEST_PREFIX } from './keys'

export type UserId = string | number | bigint

export type Nobody = null | undefined | false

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

/** Signature Version 4 allows no more. */
const SEVEN_DAYS = 7 * 24 * 60 * 60

const isText = (value: unknown): value is string => typeof value === 'string'

export function settingsFrom<TUser extends UserId>(options: S3HandlerOptions<TUser>): Settings {
  check(typeof options === 'object' && options, 'createS3Handler', 'needs { client, bucket, maxBytes, authorize }')
  const { client, bucket, maxBytes, authorize, onComplete } = options
  const { accept = '', keyPrefix = 'uploads/', expiresIn = 300, storageTimeout = 20_000 } = options
  check(typeof client?.send === 'function', 'client', 'must be an S3Client of @aws-sdk/client-s3')
  check(isText(bucket) && bucket.trim(), 'bucket', "must be the bucket's name")
  check(Number.isFinite(maxBytes) && maxBytes > 0, 'maxBytes', 'must be a number of bytes, above 0')
  check(typeof authorize === 'function', 'authorize', "must be a function that gives the signed-in user's id")
  check(onComplete === undefined || typeof onComplete === 'function', 'onComplete', 'must be a function')
  check([accept].flat().every(isText), 'accept', "must be a string such as 'image/*,.pdf', or an array of strings")
  check(
    Number.isInteger(expiresIn) && expiresIn > 0 && expiresIn <= SEVEN_DAYS,
    'expiresIn',
    `must be a whole number of seconds, from 1 to ${SEVEN_DAYS}`,
  )
  check(
    Number.isFinite(storageTimeout) && storageTimeout > 0,
    'storageTimeout',
    'must be a number of milliseconds, above 0',
  )
  check(
    isText(keyPrefix) && isUsablePrefix(keyPrefix),
    'keyPrefix',
    `must be a path such as 'uploads/', of at most ${LONGEST_PREFIX} bytes, with no empty, '.' or '..' segment`,
  )
  const folder = keyPrefix === '' || keyPrefix.endsWith('/') ? keyPrefix : `${keyPrefix}/`
  return { client, bucket, maxBytes, accept, keyPrefix: folder, expiresIn, storageTimeout }
}
