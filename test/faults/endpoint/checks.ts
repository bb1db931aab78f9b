import { json } from 'node:stream/consumers'
import { hashOf } from '../../storage/content'
import type { Ledger } from '../ledger'
import type { PickedFile } from './files'
import type { Call, Entry } from './journal'
import type { Storage } from './storage'

const recordPath = (id: string): string => `.machine-dropzone/records/${id}.json`

/** The file must be stored whole, under the one id that the page was given. */
export async function checkStored(file: PickedFile, storage: Storage, ledger: Ledger): Promise<void> {
  const { name, size, results } = file
  const id = results[0]?.id
  if (!id) return ledger.complain(`${name} was never done`)
  if (results.some((result) => result.id !== id || result.verified !== true))
    ledger.complain(`${name} was done as ${JSON.stringify(results)}`)
  const sha256 = await storage.read(id).then(hashOf).catch(String)
  if (sha256 !== file.sha256) ledger.complain(`${name} is done, but the storage has ${sha256}`)
  const record = Object(await storage.read(recordPath(id)).then(json).catch(String))
  if (record.state !== 'finished' || record.name !== name || record.size !== size || record.verified !== true)
    ledger.complain(`${name} is done, but its record is ${JSON.stringify(record)}`)
}

/** `onComplete` gets each file whole and under its id. It runs again only if the process that ran it was killed. */
export function checkJournal(journal: Entry[], files: PickedFile[], ledger: Ledger): void {
  const byName = new Map(files.map((file) => [file.name, file]))
  const lastCalls = new Map<string, Call>()
  const killed = new Set<number>()
  for (const entry of journal) {
    if (entry.event === 'killed') {
      killed.add(entry.pid)
      continue
    }
    const file = byName.get(entry.name)
    if (entry.id !== file?.results[0]?.id || entry.sha256 !== file.sha256)
      ledger.complain(`onComplete got ${JSON.stringify(entry)} for ${JSON.stringify(file)}`)
    const earlier = lastCalls.get(entry.name)
    if (earlier && killed.has(earlier.pid)) ledger.tally('onComplete repeated after a kill')
    else if (earlier) ledger.complain(`onComplete ran again for ${entry.name}, with no kill`)
    lastCalls.set(entry.name, entry)
  }
  // So no call came after one whose result the page had got.
  for (const { name, results } of files) {
    if (results.some(({ reply }) => !reply || reply.call !== lastCalls.get(name)?.call))
      ledger.complain(`${name} was not given the result of its last onComplete`)
  }
}

/** What the storage holds besides the files and their records. */
export async function extrasIn(storage: Storage, files: PickedFile[]): Promise<string[]> {
  const ids = files.flatMap(({ results }) => results[0]?.id ?? [])
  const expected = new Set([...ids, ...ids.map(recordPath)])
  return (await storage.list()).filter((path) => !expected.has(path))
}
