import * as v from 'valibot'
import { UPLOAD_ID } from '../../utils/endpointProtocol'
import { sha256Hex } from '../../utils/hex'
import { isJson, STORAGE_FULL, storageFault, type Refusal } from '../http/replies'
import type { UserId } from '../rules/appCallbacks'
import { isPlainSegment } from '../rules/folders'
import type { Store } from '../storage/Store'

/** As docs/reference/protocol.md specifies it. Any change that an older handler would misread needs a new version. */
const UploadRecord = v.looseObject({
  version: v.literal(1),
  id: v.string(),
  state: v.picklist(['unfinished', 'finished']),
  /** The last time that it was worked on, or shown in a draft. */
  touchedAt: v.number(),
  user: v.string(),
  userType: v.picklist(['string', 'number', 'bigint']),
  /** Where the handler that admitted it is mounted. */
  route: v.string(),
  key: v.pipe(
    v.string(),
    v.check((key) => key.split(/[/\\]/).every(isPlainSegment)),
  ),
  name: v.string(),
  size: v.number(),
  type: v.string(),
  utf8: v.boolean(),
  relativePath: v.optional(v.string()),
  data: v.optional(v.unknown()),
  /** The SHA-256 of the first bytes, by which the type was checked. */
  sample: v.string(),
  verified: v.boolean(),
  parts: v.optional(
    v.object({
      held: v.optional(v.array(v.pipe(v.tuple([v.number(), v.number()]), v.readonly()))),
      uploadId: v.optional(v.string()),
      partSize: v.optional(v.number()),
    }),
  ),
  /** What `onComplete` gave. */
  reply: v.optional(v.unknown()),
  awaitsClaim: v.optional(v.boolean()),
})

export type UploadRecord = v.InferOutput<typeof UploadRecord>

export const RECORDS = 'records'

const nameOf = (id: string): string => `${RECORDS}/${id}.json`

export const isUploadId = (id: unknown): id is string => typeof id === 'string' && UPLOAD_ID.test(id)

/** A repeat finds the same upload, and no token leads to another user's. As JSON, so that no two pairs read the same. */
export async function idFor(user: UserId, token: string): Promise<string> {
  return (await sha256Hex(new TextEncoder().encode(JSON.stringify([String(user), token])))).slice(0, 32)
}

export async function readRecord(store: Store, id: string): Promise<UploadRecord | undefined> {
  const text = await store.readNote(nameOf(id))
  if (text === undefined) return undefined
  const json: unknown = isJson(text) ? JSON.parse(text) : undefined
  const { success, output } = v.safeParse(UploadRecord, json)
  if (success && output.id === id) return output
  const isNewer = Object(json).version > 1
  throw storageFault(
    `The record ${nameOf(id)} is left alone.`,
    isNewer ? 'A later release wrote it.' : 'It is damaged.',
  )
}

/** For an id from outside, which may be anything. */
export async function findFinished(store: Store, id: unknown): Promise<UploadRecord | undefined> {
  const record = isUploadId(id) ? await readRecord(store, id) : undefined
  return record?.state === 'finished' ? record : undefined
}

/** Call it with the upload's lock. */
export async function saveRecord(store: Store, record: UploadRecord, touchedAt = Date.now()): Promise<UploadRecord> {
  const saved = { ...record, touchedAt }
  await store.writeNote(nameOf(record.id), JSON.stringify(saved))
  return saved
}

/** The record goes last, so `sweep` finds what a crash leaves. By then it no longer says that the file is there. */
export async function removeUpload(store: Store, record: UploadRecord): Promise<void> {
  if (record.state === 'finished') {
    await saveRecord(store, { ...record, state: 'unfinished' }, 0).catch((thrown: Refusal) => {
      // Deleting is how room is made.
      if (thrown.status !== STORAGE_FULL) throw thrown
    })
  }
  if (record.parts) await store.dropParts(record)
  await store.deleteFile(record.key)
  await store.deleteNote(nameOf(record.id))
}

export function isOwnedBy(record: UploadRecord, user: UserId): boolean {
  return record.user === String(user)
}

export function userOf({ user, userType }: UploadRecord): UserId {
  return { string: String, number: Number, bigint: BigInt }[userType](user)
}
