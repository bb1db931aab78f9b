import type { Scope } from '../settings'
import { inGroups } from './inGroups'
import { clearIfDead, LOCKS, withUpload } from './lock'
import { isUploadId, readRecord, RECORDS, removeUpload, type UploadRecord } from './record'

/** As long as the browser keeps a resume record. */
const WEEK = 7 * 24 * 60 * 60 * 1000

function hasExpired({ settings }: Scope, { state, awaitsClaim, touchedAt }: UploadRecord): boolean {
  const age = Date.now() - touchedAt
  if (state === 'unfinished') return age > WEEK
  return awaitsClaim === true && age > (settings.claimWithin ?? Infinity)
}

async function* recordedIds({ store }: Scope): AsyncGenerator<string> {
  for await (const name of store.listNotes(RECORDS)) {
    const id = name.replace(/\.json$/, '')
    if (isUploadId(id)) yield id
  }
}

/** One upload that cannot be read or deleted does not keep the others. It rejects at the end, if there was one. */
export async function sweep(scope: Scope): Promise<{ deleted: number }> {
  const { store } = scope
  const failures: unknown[] = []
  const noteFailure = (thrown: unknown): number => failures.push(thrown)
  let deleted = 0

  const sweepLocked = (id: string): Promise<void> =>
    withUpload(scope, id, async (record) => {
      if (!record || !hasExpired(scope, record)) return
      await removeUpload(store, record)
      deleted++
    })

  async function sweepIfExpired(id: string): Promise<void> {
    const record = await readRecord(store, id)
    if (record && hasExpired(scope, record)) await sweepLocked(id)
  }

  await store.sweep?.(Date.now() - WEEK)
  await inGroups(recordedIds(scope), (id) => sweepIfExpired(id).catch(noteFailure))
  await inGroups(store.listNotes(LOCKS), (name) => clearIfDead(scope, name).catch(noteFailure))
  if (failures.length === 0) return { deleted }
  const message = `machine-dropzone: \`sweep\` deleted ${deleted} uploads, and failed on ${failures.length}. The log says why.`
  throw new AggregateError(failures, message)
}
