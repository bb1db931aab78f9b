import { check } from '../../utils/check'
import { Refusal } from '../http/replies'
import { isUserId, type UserId } from '../rules/appCallbacks'
import type { Scope } from '../settings'
import type { Upload } from '../types'
import { uploadOf } from './finish'
import { inGroups } from './inGroups'
import { withUpload } from './lock'
import { findFinished, isOwnedBy, isUploadId, saveRecord, type UploadRecord } from './record'

const MOST_CLAIMED = 10_000

/** A draft's time is renewed once this share of it has passed, so that a page of previews writes little. */
const RENEWED_AFTER = 0.01

/** It does not say which of the three, since that would tell of another user's upload. */
function ownOrThrow(record: UploadRecord | undefined, id: unknown, user: UserId): UploadRecord {
  if (record?.state === 'finished' && isOwnedBy(record, user)) return record
  const named = isUploadId(id) ? `The upload ${id}` : "A value that is no upload's id"
  throw new Refusal(422, `${named} cannot be claimed: it is unfinished, deleted or another user's.`)
}

export async function claim(scope: Scope, ids: readonly unknown[], user: UserId): Promise<Upload<UserId>[]> {
  check(Array.isArray(ids), 'claim', "takes an array of ids, such as `formData.getAll('files')`")
  check(isUserId(user) && user !== '', 'claim', "takes the user's id, as `authorize` gives it")
  if (ids.length > MOST_CLAIMED) throw new Refusal(413, `At most ${MOST_CLAIMED} uploads can be claimed at once.`)
  const records = await inGroups(ids, async (id) => ownOrThrow(await findFinished(scope.store, id), id, user))
  const waiting = new Set(records.filter(({ awaitsClaim }) => awaitsClaim).map(({ id }) => id))
  await inGroups(waiting, (id) =>
    // `sweep` may have come in between.
    withUpload(scope, id, (now) => saveRecord(scope.store, { ...ownOrThrow(now, id, user), awaitsClaim: false })),
  )
  return records.map((record) => uploadOf(scope, record))
}

/** Starts the wait for a claim again. */
export async function renew(scope: Scope, { id, awaitsClaim, touchedAt }: UploadRecord): Promise<void> {
  const { claimWithin = Infinity } = scope.settings
  if (!awaitsClaim || Date.now() - touchedAt < claimWithin * RENEWED_AFTER) return
  await withUpload(scope, id, async (now) => now?.state === 'finished' && saveRecord(scope.store, now))
}
