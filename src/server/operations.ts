import type { S3Upload } from '../transports/s3/types'
import { accepts } from '../utils/accept'
import { LARGEST_PUT, SMALLEST_PART } from '../utils/s3Limits'
import { abortUpload, createUpload, discardUpload, listPage, type StoredObject } from '../handler/storage/s3/bucket'
import { completeUpload, CONFIRM_ID, isSinglePut, PROBE_ID } from './complete'
import { contentHeadersFor, likelyType, type ContentHeaders } from '../handler/rules/contentHeaders'
import type { Storage } from './options'
import { Completion, NewFile, PageOfParts, PartToSign, Upload } from './input'
import { parseInput } from '../handler/rules/input'
import { newKey, readOwnKey } from './keys'
import { gone, jsonReply, partDoesNotFit, Refusal, tooLarge, wrongType } from '../handler/http/replies'
import { signPartUrl, signPutUrl } from '../handler/storage/s3/signing'

export interface Call {
  storage: Storage
  user: string
  body: unknown
  /** Whether the app wants to hear of each object, so that a single PUT must be confirmed too. */
  confirmsPuts: boolean
  replyToCompletion: (object: StoredObject & { key: string }) => Promise<Response>
}

const ok = (value: object): Response => jsonReply(JSON.stringify(value))

async function admitFile(
  { storage, user, body }: Call,
  maxBytes: number,
): Promise<{ key: string; size: number; content: ContentHeaders }> {
  const file = parseInput(NewFile, body)
  if (file.size > maxBytes) throw tooLarge(maxBytes)
  if (!accepts(file, storage.accept)) throw wrongType()
  const content = contentHeadersFor({ ...file, type: likelyType(file, storage.accept) })
  return { key: await newKey(storage.keyPrefix, user, file), size: file.size, content }
}

async function owned<T extends S3Upload>({ storage, user }: Call, upload: T): Promise<T & { createdSize?: number }> {
  return { ...upload, ...(await readOwnKey(storage.keyPrefix, user, upload.key)) }
}

function refuseSinglePut(upload: S3Upload): void {
  if (isSinglePut(upload)) throw new Refusal(400, 'A file that is sent in one PUT has no parts.')
}

async function signPut(call: Call): Promise<Response> {
  const { key, size, content } = await admitFile(call, Math.min(call.storage.maxBytes, LARGEST_PUT))
  const signed = await signPutUrl(call.storage, { key, size }, content)
  return ok({ key, ...signed, confirmId: call.confirmsPuts ? CONFIRM_ID : undefined, probeId: PROBE_ID })
}

async function createMultipart(call: Call): Promise<Response> {
  const { key, content } = await admitFile(call, call.storage.maxBytes)
  return ok(await createUpload(call.storage, key, content))
}

async function signPart(call: Call): Promise<Response> {
  const { storage } = call
  const part = await owned(call, parseInput(PartToSign, call.body))
  refuseSinglePut(part)
  if (part.size > LARGEST_PUT) throw new Refusal(413, `A part may have at most ${LARGEST_PUT} bytes.`)
  // Parts are equal, but for a smaller last one. So each part before this one is at least as large.
  const smallestFile = (part.partNumber - 1) * Math.max(part.size, SMALLEST_PART) + part.size
  if (smallestFile <= Math.min(part.createdSize ?? Infinity, storage.maxBytes)) {
    return ok(await signPartUrl(storage, part))
  }
  await discardUpload(storage, part)
  if (smallestFile > storage.maxBytes) throw tooLarge(storage.maxBytes)
  throw partDoesNotFit()
}

async function listParts(call: Call): Promise<Response> {
  const upload = await owned(call, parseInput(PageOfParts, call.body))
  refuseSinglePut(upload)
  const page = await listPage(call.storage, upload, upload.partNumberMarker)
  if (!page) throw gone()
  return ok(page)
}

async function complete(call: Call): Promise<Response> {
  const claim = await owned(call, parseInput(Completion, call.body))
  if (claim.parts.length > 0) refuseSinglePut(claim)
  return call.replyToCompletion({ key: claim.key, ...(await completeUpload(call.storage, claim)) })
}

async function abort(call: Call): Promise<Response> {
  const upload = await owned(call, parseInput(Upload, call.body))
  // A single PUT has no parts, and the app may have recorded its object already.
  if (!isSinglePut(upload) && !(await abortUpload(call.storage, upload))) throw gone()
  return ok({})
}

export const OPERATIONS: ReadonlyMap<string, (call: Call) => Promise<Response>> = new Map(
  Object.entries({ signPut, createMultipart, signPart, listParts, complete, abort }),
)
