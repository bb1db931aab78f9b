import type { S3Client } from '@aws-sdk/client-s3'
import { check } from '../../../utils/check'
import { asPrefix, isUsablePrefix, LONGEST_PREFIX } from '../../rules/folders'

export interface S3StorageOptions {
  /** Your client of the AWS SDK. It needs no special setting, and is not changed. */
  client: S3Client
  /** The bucket's name. */
  bucket: string
  /**
   * The folder in the bucket that holds the files and their records.
   * @default 'uploads/'
   */
  keyPrefix?: string
  /**
   * How many seconds a signed URL is valid. A request only has to start within that time.
   * @default 300
   */
  expiresIn?: number
}

/** Signature Version 4 allows no more. */
const SEVEN_DAYS = 7 * 24 * 60 * 60

export function bucketFrom(options: S3StorageOptions): Required<S3StorageOptions> {
  const { client, bucket, keyPrefix = 'uploads/', expiresIn = 300 } = options
  check(typeof client?.send === 'function', 'client', 'must be an S3Client of @aws-sdk/client-s3')
  check(typeof bucket === 'string' && bucket.trim(), 'bucket', "must be the bucket's name")
  check(
    Number.isInteger(expiresIn) && expiresIn > 0 && expiresIn <= SEVEN_DAYS,
    'expiresIn',
    `must be a whole number of seconds, from 1 to ${SEVEN_DAYS}`,
  )
  check(
    typeof keyPrefix === 'string' && isUsablePrefix(keyPrefix),
    'keyPrefix',
    `must be a path such as 'uploads/', of at most ${LONGEST_PREFIX} bytes, with no empty, '.' or '..' segment`,
  )
  return { client, bucket, keyPrefix: asPrefix(keyPrefix), expiresIn }
}
