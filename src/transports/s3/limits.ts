import { DEFAULT_PART_SIZE, LARGEST_PUT, MOST_PARTS, SMALLEST_PART } from '../../utils/s3Limits'
import { UploadError } from '../UploadError'

export function partSizeFor(file: File, wanted = DEFAULT_PART_SIZE): number {
  const needed = Math.ceil(file.size / MOST_PARTS)
  if (needed > LARGEST_PUT) {
    throw new UploadError('adapter', 'The file is too large for S3: over 10,000 parts of 5 GiB', { retryable: false })
  }
  return Math.min(Math.max(Math.ceil(wanted), SMALLEST_PART, needed), LARGEST_PUT)
}

export function partCountOf(file: File, partSize: number): number {
  return Math.ceil(file.size / partSize)
}

export function sizeOfPart(file: File, partSize: number, partNumber: number): number {
  return Math.min(partSize, file.size - (partNumber - 1) * partSize)
}
