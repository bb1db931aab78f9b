import type { S3Part, S3Upload } from '../transports/s3/types'
import {
  discardObject,
  discardUpload,
  findObject,
  joinParts,
  listAllParts,
  type StoredObject,
} from '../handler/storage/s3/bucket'
import type { Storage } from './options'
import type { Completion } from './input'
import { gone, Refusal, storageFault, tooLarge, wrongSize } from '../handler/http/replies'

/** Stands for the upload id of a file that was sent in one PUT. */
export const CONFIRM_ID = 'single-put'

/** The same, where the PUT was interrupted and may not have arrived. */
export const PROBE_ID = 'single-put-unsure'

export const isSinglePut = ({ uploadId }: S3Upload): boolean => uploadId === CONFIRM_ID || uploadId === PROBE_ID

type Claim = Completion & { createdSize?: number }

/** Servers differ in whether they list an ETag in quotes. */
const unquoted = (etag: string): string => etag.replaceAll('"', '')

/** Why a file of this real size is refused, if it is. */
function objectionTo(realSize: number, { size, createdSize = size }: Claim, maxBytes: number): Refusal | undefined {
  if (Math.max(realSize, size) > maxBytes) return tooLarge(maxBytes)
  if (realSize === size && realSize === createdSize) return undefined
  return wrongSize()
}

/**
 * The parts that the client names, as S3 holds them, in order and each once. SeaweedFS lists every copy of a part that
 * was sent twice, and then the copy with the client's ETag counts.
 */
function namedParts({ parts }: Claim, held: S3Part[]): (S3Part & { hasClaimedEtag: boolean })[] {
  const byNumber = new Map(held.map((part) => [part.partNumber, part]))
  const byEtag = new Map(held.map((part) => [`${part.partNumber} ${unquoted(part.etag)}`, part]))
  return parts.flatMap(({ partNumber, etag }) => {
    const exact = byEtag.get(`${partNumber} ${unquoted(etag)}`)
    const part = exact ?? byNumber.get(partNumber)
    return part ? { ...part, hasClaimedEtag: part === exact } : []
  })
}

/** Gives the parts to join. Where their sizes show a lie, the upload is aborted. */
async function checkParts(storage: Storage, claim: Claim, held: S3Part[]): Promise<S3Part[]> {
  if (claim.parts.length === 0) throw new Refusal(400, '`parts` must list the parts of an unfinished upload.')
  const named = namedParts(claim, held)
  const realSize = named.reduce((sum, { size }) => sum + size, 0)
  const objection = objectionTo(realSize, claim, storage.maxBytes)
  if (objection) {
    await discardUpload(storage, claim)
    throw objection
  }
  // S3 joins only parts with these ETags, so none can be swapped for a larger one after this check.
  const matching = named.filter(({ hasClaimedEtag }) => hasClaimedEtag)
  if (matching.length < claim.parts.length)
    throw new Refusal(400, '`parts` names a part that the storage does not have.')
  return matching
}

/** Whether this call joined the parts. If S3 no longer has the upload, an earlier `complete` may have closed it. */
async function joinIfOpen(storage: Storage, claim: Claim): Promise<boolean> {
  const held = await listAllParts(storage, claim)
  return held.length > 0 && joinParts(storage, claim, await checkParts(storage, claim, held))
}

/** Finishes the upload if it is still open, and resolves with the object only if S3 has it, at the stated size. */
export async function completeUpload(storage: Storage, claim: Claim): Promise<StoredObject> {
  const isJoined = !isSinglePut(claim) && (await joinIfOpen(storage, claim))
  const object = await findObject(storage, claim.key, { mayBeMissing: !isJoined && claim.uploadId !== CONFIRM_ID })
  // S3 sends its 200 before it joins the parts, and the SDK does not notice every error that follows.
  if (!object) throw isJoined ? storageFault('S3 accepted the parts, but has no object:', claim.key) : gone()
  // A wrong `size` in a repeated request must not cost a good object.
  const rightSize = claim.createdSize ?? (isJoined ? claim.size : object.size)
  if (object.size !== rightSize) await discardObject(storage, claim.key)
  const objection = objectionTo(object.size, claim, storage.maxBytes)
  if (objection) throw objection
  return object
}
