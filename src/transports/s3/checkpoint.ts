import type { Checkpoint } from '../adapter'
import type { S3Upload } from './types'

/** What a multipart upload's checkpoint holds. */
export interface SavedUpload extends S3Upload {
  partSize: number
  /**
   * `completing`: every part was stored, and `complete` was sent.
   * `unanswered`: S3 listed no part, and then took none, without saying why.
   */
  stage?: 'completing' | 'unanswered'
}

export function uploadIn(checkpoint: Checkpoint | undefined): S3Upload | undefined {
  const { key, uploadId } = checkpoint ?? {}
  return typeof key === 'string' && typeof uploadId === 'string' ? { key, uploadId } : undefined
}

export function fromCheckpoint(checkpoint: Checkpoint | undefined): SavedUpload | undefined {
  const upload = uploadIn(checkpoint)
  const { partSize, stage } = checkpoint ?? {}
  return (
    upload && {
      ...upload,
      partSize: Number(partSize),
      stage: stage === 'completing' || stage === 'unanswered' ? stage : undefined,
    }
  )
}

export function toCheckpoint({ key, uploadId, partSize, stage }: SavedUpload): Checkpoint {
  return { key, uploadId, partSize, ...(stage && { stage }) }
}

/** A file that was sent in one PUT, and that the backend has yet to confirm. */
export function unconfirmedIn(checkpoint: Checkpoint | undefined): S3Upload | undefined {
  const { key, confirmId } = checkpoint ?? {}
  return typeof key === 'string' && typeof confirmId === 'string' ? { key, uploadId: confirmId } : undefined
}

/** A file whose one PUT may or may not have arrived. */
function unsureIn(checkpoint: Checkpoint | undefined): S3Upload | undefined {
  const { key, probeId } = checkpoint ?? {}
  return typeof key === 'string' && typeof probeId === 'string' ? { key, uploadId: probeId } : undefined
}

/** What to ask `complete` about, before a file that went in one PUT is sent again. */
export function earlierPutIn(checkpoint: Checkpoint | undefined): S3Upload | undefined {
  return unconfirmedIn(checkpoint) ?? unsureIn(checkpoint)
}
