import { sendInParallel } from '../parallelParts'
import { exposedHeader } from '../sendRequest'
import { UploadError } from '../UploadError'
import type { Attempt } from './backend'
import { putSigned } from './bucket'
import { partCountOf, sizeOfPart } from './limits'
import type { S3Part, S3Upload } from './types'

export interface PartsJob {
  upload: S3Upload
  partSize: number
  /** What S3 holds already. */
  stored: S3Part[]
  onPartStored: () => void
}

function etagOf(xhr: XMLHttpRequest): string {
  const etag = exposedHeader(xhr, 'etag')
  if (etag) return etag
  throw new UploadError(
    'misconfigured',
    `S3's reply has no readable ETag header: add "ETag" to ExposeHeaders in the bucket's CORS rules`,
  )
}

/** Sends the parts that S3 lacks, and resolves with every part. */
export async function sendParts(
  { file, context, backend }: Attempt,
  { upload, partSize, stored, onPartStored }: PartsJob,
): Promise<S3Part[]> {
  const partNumbers = Array.from({ length: partCountOf(file, partSize) }, (_, index) => index + 1)
  const parts = new Map(stored.map((part) => [part.partNumber, part]))
  const waiting = partNumbers
    .filter((partNumber) => !parts.has(partNumber))
    .map((partNumber) => ({ partNumber, size: sizeOfPart(file, partSize, partNumber) }))
    .toReversed()

  await sendInParallel(context, {
    fileSize: file.size,
    heldBytes: stored.reduce((sum, { size }) => sum + size, 0),
    isWary: context.checkpoint !== undefined,
    hasNext: () => waiting.length > 0,
    takeNext: () => waiting.pop()!,
    async send({ partNumber, size }, signal, onSent) {
      const signed = await backend.signPart({ ...upload, partNumber, size }, signal)
      const bytes = file.slice((partNumber - 1) * partSize, partNumber * partSize)
      parts.set(partNumber, { partNumber, etag: etagOf(await putSigned(signed, bytes, signal, onSent)), size })
      onPartStored()
      return true
    },
  })
  return partNumbers.map((partNumber) => parts.get(partNumber)!)
}
