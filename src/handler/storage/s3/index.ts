import { check } from '../../../utils/check'
import type { UploadStorage } from '../Store'
import { bucketFrom, type S3StorageOptions } from './options'
import { s3Store } from './s3Store'

export type { S3StorageOptions } from './options'

/** Keeps uploads in an S3 bucket, which any number of machines may share. Large files go straight to it. */
export function s3Storage(options: S3StorageOptions): UploadStorage {
  check(typeof options === 'object' && options, 's3Storage', 'needs { client, bucket }')
  const { keyPrefix, ...bucket } = bucketFrom(options)
  return { '~open': (deadline) => s3Store({ ...bucket, ...deadline }, keyPrefix) }
}
