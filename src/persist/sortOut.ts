import { comparableJson } from '../utils/json'
import type { KeptFiles } from './KeptFiles'
import type { OwnedRecords } from './OwnedRecords'
import { hasExpired, type UnfinishedRecord } from './record'
import type { Turns } from './Turns'
import type { Inheritance } from './types'

export interface Storage {
  records: OwnedRecords
  keptFiles: KeptFiles
  turns: Turns
}

const identityOf = ({ size, lastModified, relativePath, name, data }: UnfinishedRecord): string =>
  `${size}/${lastModified}/${relativePath ?? name}/${comparableJson(data)}`

/** Ends a record. If the server has part of its file, what is left is the duty to delete that. */
function giveUp({ records, keptFiles }: Storage, id: string): void {
  const record = records.all.get(id)
  if (record?.checkpoint) {
    const { version, owner, savedAt, checkpoint } = record
    records.set(id, { version, owner, savedAt, state: 'abandoned', checkpoint })
  } else records.delete(id)
  keptFiles.release(id)
}

/** Ends the record `twinId`, and lets the record `id`, which is of the same file, go on from where that one was. */
function merge(storage: Storage, id: string, twinId: string): Inheritance['continued'] {
  const { records, turns } = storage
  const [own, twin] = [records.unfinished(id)!, records.unfinished(twinId)!]
  const { checkpoint, percent, fingerprint, digest } = twin
  const isContinued = checkpoint && !own.checkpoint
  if (isContinued) records.set(id, { ...own, checkpoint, percent, fingerprint, digest })
  if (!checkpoint && !twin.failure && (percent === 100 || twin.resumeAs === 'failed')) turns.noteDoubt(id)
  // Two pages may have been handed the same upload, which must not be deleted.
  if (isContinued || JSON.stringify(checkpoint) === JSON.stringify(own.checkpoint)) records.delete(twinId)
  giveUp(storage, twinId)
  return isContinued ? [{ id, checkpoint, percent }] : []
}

/** A file that two pages both had gets one row. One that a single page had twice was meant twice. */
function mergeTwins(storage: Storage, groups: string[][]): Inheritance['continued'] {
  const { records } = storage
  const unpaired = new Map<string, string[]>()
  function offer(id: string): void {
    const record = records.unfinished(id)
    if (!record) return
    const ids = unpaired.get(identityOf(record)) ?? []
    ids.push(id)
    unpaired.set(identityOf(record), ids)
  }
  const inherited = new Set(groups.flat())
  for (const id of records.all.keys()) if (!inherited.has(id)) offer(id)

  return groups.flatMap((ids) => {
    const paired: string[] = []
    const continued = ids.flatMap((twinId) => {
      const twin = records.unfinished(twinId)
      const id = twin && unpaired.get(identityOf(twin))?.pop()
      paired.push(id ?? twinId)
      return id ? merge(storage, id, twinId) : []
    })
    paired.forEach(offer)
    return continued
  })
}

/** Sorts the records that were taken from each page into the rows to list and the uploads to delete from the server. */
export async function sortOut(
  storage: Storage,
  groups: string[][],
  onInherited: (inheritance: Inheritance) => void,
): Promise<void> {
  const { records, keptFiles } = storage
  const ids = groups.flat()
  const abandoned: Inheritance['abandoned'] = []
  function noteAbandoned(id: string): void {
    const checkpoint = records.all.get(id)?.checkpoint
    if (checkpoint) abandoned.push({ checkpoint, forget: () => records.delete(id) })
  }

  for (const id of ids) {
    const record = records.all.get(id)
    if (record && hasExpired(record)) {
      noteAbandoned(id)
      records.delete(id)
    }
    if (!records.unfinished(id)) keptFiles.deletePieces(id)
  }
  const files = await keptFiles.restore(ids.filter((id) => records.unfinished(id)))
  // The next page takes them over as they are.
  if (records.isClosed) return

  // Nothing is awaited from here on, or a file's report could undo the merging before the file has heard of it.
  const continued = mergeTwins(storage, groups)
  const unfinished: (UnfinishedRecord & { id: string })[] = []
  for (const id of ids) {
    const record = records.unfinished(id)
    if (record) unfinished.push({ ...record, id })
    else noteAbandoned(id)
  }
  unfinished.sort((a, b) => a.position - b.position)
  onInherited({ unfinished, files, continued, abandoned })
}
