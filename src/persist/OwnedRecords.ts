import { createStore, delMany, entries, promisifyRequest, type UseStore } from 'idb-keyval'
import { randomId } from '../utils/randomId'
import { isNewer, isRecord, type ResumeRecord } from './record'

/** After a reload, the browser may take a moment to free the old page's lock. */
const HANDOVER_PATIENCE = 500

const lockOf = (owner: string): string => `machine-dropzone:${owner}`
const ignore = (): void => {}

/**
 * The records that this page owns, in memory and written behind to IndexedDB. While it has any, the page holds a Web
 * Lock named after `owner`. Another page takes them over only once it gets that lock, so no two send one upload.
 */
export class OwnedRecords {
  readonly owner = randomId()
  readonly all = new Map<string, ResumeRecord>()
  readonly #database: UseStore
  readonly #changed = new Set<string>()
  #writing: Promise<unknown> = Promise.resolve()
  #unlock: (() => void) | undefined
  #isClosed = false

  constructor(key: string) {
    this.#database = createStore(`machine-dropzone:${key}`, 'uploads')
  }

  /** Takes over the records whose pages are gone, and deletes corrupt ones. */
  async claim(): Promise<void> {
    const idsByOwner = new Map<string, string[]>()
    const corrupt: IDBValidKey[] = []
    for (const [id, value] of await entries(this.#database)) {
      if (typeof id === 'string' && isRecord(value)) {
        const ids = idsByOwner.get(value.owner) ?? []
        ids.push(id)
        idsByOwner.set(value.owner, ids)
      } else if (!isNewer(value)) {
        corrupt.push(id)
      }
    }
    if (corrupt.length > 0) delMany(corrupt, this.#database).catch(ignore)
    if (idsByOwner.size > 0) await this.#lock()
    await Promise.allSettled(Array.from(idsByOwner, ([owner, ids]) => this.#takeOver(owner, ids)))
    this.#writeSoon()
  }

  set(id: string, record: ResumeRecord): void {
    this.all.set(id, record)
    this.#noteChange(id)
  }

  delete(id: string): void {
    if (this.all.delete(id)) this.#noteChange(id)
  }

  close(): void {
    this.#isClosed = true
    this.#writeSoon()
  }

  async #takeOver(formerOwner: string, ids: string[]): Promise<void> {
    const taken = new Map<string, ResumeRecord>()
    await navigator.locks.request(lockOf(formerOwner), { signal: AbortSignal.timeout(HANDOVER_PATIENCE) }, () =>
      // Read again under the lock: a third page may have been quicker.
      this.#revise(ids, (store, id, stored) => {
        if (!isRecord(stored) || stored.owner !== formerOwner) return
        taken.set(id, { ...stored, owner: this.owner })
        store.put(taken.get(id), id)
      }),
    )
    for (const [id, record] of taken) this.all.set(id, record)
  }

  /** Reads and rewrites records in one transaction. */
  #revise(ids: string[], revise: (store: IDBObjectStore, id: string, stored: unknown) => void): Promise<unknown> {
    return this.#database('readwrite', (store) => {
      for (const id of ids) {
        const reading = store.get(id)
        reading.onsuccess = () => {
          try {
            revise(store, id, reading.result)
          } catch {
            store.transaction.abort()
          }
        }
      }
      return promisifyRequest(store.transaction)
    })
  }

  #noteChange(id: string): void {
    if (this.#changed.size === 0) this.#writeSoon()
    this.#changed.add(id)
  }

  /** One write at a time, so that whatever changes meanwhile shares the next. */
  #writeSoon(): void {
    this.#writing = this.#writing.then(() => this.#write()).catch(ignore)
  }

  async #write(): Promise<void> {
    const ids = [...this.#changed]
    this.#changed.clear()
    if (ids.some((id) => this.all.has(id))) await this.#lock()
    if (ids.length > 0) {
      const writing = this.#isClosed ? this.#writeIfStillOwned(ids) : this.#writeNow(ids)
      await writing.catch(ignore)
    }
    // A page that holds a lock cannot enter the back/forward cache.
    if (this.#isClosed || this.all.size === 0) {
      this.#unlock?.()
      this.#unlock = undefined
    }
  }

  /** Two transactions, so that a full store still lets go of records. Each commits at once: the page may be closing. */
  #writeNow(ids: string[]): Promise<unknown> {
    const commit = async (some: string[]): Promise<unknown> =>
      this.#database('readwrite', (store) => {
        for (const id of some) this.#store(store, id)
        store.transaction.commit()
        return promisifyRequest(store.transaction)
      })
    const kept = ids.filter((id) => this.all.has(id))
    const deleted = ids.filter((id) => !this.all.has(id))
    return Promise.allSettled([commit(kept), commit(deleted)])
  }

  /** Since `close`, another page may have taken the records over. */
  async #writeIfStillOwned(ids: string[]): Promise<unknown> {
    return this.#revise(ids, (store, id, stored) => {
      if (stored === undefined || (isRecord(stored) && stored.owner === this.owner)) this.#store(store, id)
    })
  }

  #store(store: IDBObjectStore, id: string): void {
    const record = this.all.get(id)
    if (record) store.put(record, id)
    else store.delete(id)
  }

  #lock(): Promise<void> | undefined {
    if (this.#unlock) return undefined
    return new Promise((locked, refused) => {
      const hold = (): Promise<void> =>
        new Promise((unlock) => {
          this.#unlock = unlock
          locked()
        })
      navigator.locks.request(lockOf(this.owner), hold).catch(refused)
    })
  }
}
