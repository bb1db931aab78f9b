import { randomId } from '../utils/randomId'
import { fingerprintOf } from './fingerprint'
import { OwnedRecords } from './OwnedRecords'
import { hasExpired, VERSION, type ResumeRecord, type UnfinishedRecord } from './record'
import type { ResumeStore, UnfinishedUpload } from './types'

/** Sorts what earlier pages left into the rows to list and the uploads to delete from the server. */
function sortOut(records: OwnedRecords): Pick<ResumeStore, 'unfinished' | 'abandoned'> {
  const unfinished: (UnfinishedRecord & { id: string })[] = []
  const abandoned: ResumeStore['abandoned'] = []
  for (const [id, record] of records.all) {
    const { checkpoint } = record
    const isExpired = hasExpired(record)
    if (record.state === 'unfinished' && !isExpired) unfinished.push({ ...record, id })
    else if (checkpoint) abandoned.push({ checkpoint, forget: () => records.delete(id) })
    if (isExpired) records.delete(id)
  }
  return { unfinished: unfinished.sort((a, b) => a.position - b.position), abandoned }
}

/** Where storage or Web Locks fail, the store still works, but only until the page is gone. */
export async function openResumeStore(key: string): Promise<ResumeStore> {
  if (globalThis.isSecureContext === false) {
    console.warn('machine-dropzone: `persist` needs HTTPS or localhost. Uploads will not survive a reload.')
  }
  const records = new OwnedRecords(key)
  await records.claim().catch(() => {})
  const envelope = (): Pick<ResumeRecord, 'version' | 'owner' | 'savedAt'> => ({
    version: VERSION,
    owner: records.owner,
    savedAt: Date.now(),
  })
  let lastPosition = 0

  function nextPosition(): number {
    lastPosition = Math.max(lastPosition + 1, Date.now())
    return lastPosition
  }

  function unfinishedRecord(id: string): UnfinishedRecord | undefined {
    const record = records.all.get(id)
    return record?.state === 'unfinished' ? record : undefined
  }

  async function addFingerprint(id: string, sending: File): Promise<void> {
    const fingerprint = await fingerprintOf(sending)
    const record = unfinishedRecord(id)
    if (record?.checkpoint) records.set(id, { ...record, fingerprint })
  }

  function save({ id, ...upload }: UnfinishedUpload, sending: File): void {
    const earlier = unfinishedRecord(id)
    const { checkpoint } = upload
    const percent = Math.floor(upload.percent)
    const isUnchanged =
      earlier &&
      earlier.checkpoint === checkpoint &&
      earlier.percent === percent &&
      earlier.lastModified === upload.lastModified
    if (isUnchanged) return
    records.set(id, {
      ...envelope(),
      ...upload,
      state: 'unfinished',
      percent,
      position: earlier?.position ?? nextPosition(),
      fingerprint: checkpoint && earlier?.fingerprint,
    })
    // The checkpoint is written first: should the page go now, the upload can at least be deleted.
    if (checkpoint && !earlier?.checkpoint) void addFingerprint(id, sending)
  }

  return {
    ...sortOut(records),
    save,
    async matches(id, picked, sending) {
      const record = unfinishedRecord(id)
      if (!record?.fingerprint) return false
      if (record.size !== picked.size || record.lastModified !== picked.lastModified) return false
      return record.fingerprint === (await fingerprintOf(sending))
    },
    abandon(checkpoint) {
      const id = randomId()
      records.set(id, { ...envelope(), state: 'abandoned', checkpoint })
      return () => records.delete(id)
    },
    drop: (id) => records.delete(id),
    close: () => records.close(),
  }
}
