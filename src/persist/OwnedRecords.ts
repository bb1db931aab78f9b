import { delMany, promisifyRequest } from 'idb-keyval'
import { randomId } from '../utils/randomId'
import { readRecords, type Database } from './database'
import type { Changes, LastWords } from './LastWords'
import { holdLock } from './ownership'
import { isRecord, type ResumeRecord, type UnfinishedRecord } from './record'
import type { Tabs } from './Tabs'

interface Surroundings {
  database: Database
  lastWords: LastWords
  tabs: Tabs
  /** Frees storage for this many records, and resolves with whether it could. */
  makeRoom: (records: number) => Promise<boolean>
}

const ignore = (): void => {}

/**
 * The records that this page owns, in memory and written behind to IndexedDB. While it has any, the page holds a Web
 * Lock named after `owner`. Another page takes them over only once it gets that lock, so no two send one upload.
 */
export class OwnedRecords {
  readonly owner = randomId()
  readonly all = new Map<string, ResumeRecord>()
  readonly #around: Surroundings
  readonly #unwritten: Changes = new Map()
  /** The app has deleted these with the database, so they stay in memory only. */
  readonly #erased = new Set<string>()
  readonly #closing = new AbortController()
  #writing: Promise<unknown> = Promise.resolve()
  #isWriteDue = false
  #locking: Promise<() => void> | undefined
  #hasAnnounced = false
  #hasSpoken = false
  #hasLeft = false

  constructor(around: Surroundings) {
    this.#around = around
  }

  get closing(): AbortSignal {
    return this.#closing.signal
  }

  get isClosed(): boolean {
    return this.closing.aborted
  }

  owns(stored: unknown): boolean {
    return isRecord(stored) && stored.owner === this.owner
  }

  unfinished(id: string): UnfinishedRecord | undefined {
    const record = this.all.get(id)
    return record?.state === 'unfinished' ? record : undefined
  }

  set(id: string, record: ResumeRecord): void {
    const isUnfinished = record.state === 'unfinished'
    // Another page may own it by now.
    if (isUnfinished && this.isClosed) return
    this.all.set(id, record)
    if (this.#erased.has(id)) return
    if (isUnfinished) this.#around.database.revive()
    this.#noteChange(id, record)
  }

  delete(id: string): void {
    this.#erased.delete(id)
    if (this.all.delete(id)) this.#noteChange(id, undefined)
  }

  /** Resolves once the changes so far are stored, or have failed to be. */
  written(): Promise<unknown> {
    return this.#writing
  }

  rewrite(): void {
    for (const [id, record] of this.all) if (!this.#erased.has(id)) this.#noteChange(id, record)
  }

  noteErased(): void {
    for (const id of this.all.keys()) this.#erased.add(id)
    this.#unwritten.clear()
  }

  /** To be called under the lock of a page that is gone. Gives the ids that were taken, also of records that had ended. */
  async takeOver(formerOwner: string): Promise<string[]> {
    const { database, lastWords } = this.#around
    const left = lastWords.leftBy(formerOwner, await readRecords(database))
    if (this.isClosed) return []
    // A dropzone that was started again may have saved its own files already.
    const ids = [...left.keys()].filter((id) => !this.all.has(id))
    for (const id of ids) {
      const record = left.get(id)
      if (record) this.set(id, { ...record, owner: this.owner })
      else this.#noteChange(id, undefined)
    }
    try {
      // What a full store has refused is among this page's last words by then, and must not stay the former owner's.
      await this.#inTurn(async () => {
        const refused = ids.filter((id) => this.#unwritten.has(id))
        if (refused.length > 0) await delMany(refused, database.transact)
      })
    } catch (error) {
      for (const id of ids) for (const records of [this.all, this.#unwritten]) records.delete(id)
      this.#writeSoon()
      throw error
    }
    lastWords.forget(formerOwner)
    return ids
  }

  close(): void {
    this.#closing.abort()
    void this.#inTurn(() => {
      this.#hasLeft = true
      this.#hasSpoken = false
      this.#unwritten.clear()
      this.#around.database.close()
      this.#rest()
    })
  }

  #noteChange(id: string, record: ResumeRecord | undefined): void {
    if (this.#unwritten.size === 0) globalThis.addEventListener?.('pagehide', this.#speak)
    this.#unwritten.set(id, record)
    this.#writeSoon()
  }

  #inTurn(work: () => unknown): Promise<unknown> {
    const working = this.#writing.then(work)
    this.#writing = working.catch(ignore)
    return working
  }

  /** One write at a time, so that whatever changes meanwhile shares the next. */
  #writeSoon(): void {
    if (this.#isWriteDue) return
    this.#isWriteDue = true
    this.#inTurn(() => this.#write()).catch(ignore)
  }

  async #write(): Promise<void> {
    this.#isWriteDue = false
    const { tabs } = this.#around
    // Without the lock, no page may store a record.
    if ([...this.#unwritten.values()].some(Boolean)) await this.#lock()
    const changes = [...this.#unwritten].filter(([, record]) => !record || this.#locking)
    // Deletions go first and apart, so that a full store still lets go of records.
    const commits = [false, true].map((isKept) => this.#commit(changes.filter(([, record]) => !!record === isKept)))
    const hasFailed = (await Promise.allSettled(commits)).some(({ status }) => status === 'rejected')
    if (hasFailed || this.#hasSpoken) this.#speak()
    if (this.#locking && !this.#hasAnnounced) tabs.tell({ type: 'owning', owner: this.owner, stays: !this.isClosed })
    this.#hasAnnounced = Boolean(this.#locking)
    this.#rest()
  }

  /** Commits at once: the page may be closing. */
  async #commit(changes: [string, ResumeRecord | undefined][]): Promise<void> {
    if (changes.length === 0) return
    const { database, makeRoom } = this.#around
    try {
      await database.transact('readwrite', (store) => {
        for (const [id, record] of changes) {
          if (record) store.put(record, id)
          else store.delete(id)
        }
        store.transaction.commit()
        return promisifyRequest(store.transaction)
      })
    } catch (error) {
      if (Object(error).name === 'QuotaExceededError' && (await makeRoom(changes.length))) return this.#commit(changes)
      throw error
    }
    for (const [id, record] of changes) if (this.#unwritten.get(id) === record) this.#unwritten.delete(id)
  }

  /** Only where a later page can take them over, and so delete them. */
  readonly #speak = (): void => {
    const { database, lastWords } = this.#around
    if (!database.exists() || !navigator.locks) return
    this.#hasSpoken = this.#unwritten.size > 0
    // An upload that is created after the dropzone has gone must not replace the rows that it left.
    if (this.#hasLeft) lastWords.add(this.owner, this.#unwritten)
    else lastWords.speak(this.owner, this.#unwritten)
  }

  #lock(): Promise<unknown> {
    return (this.#locking ??= holdLock(this.owner, () => !this.isClosed))
  }

  /** A page that holds a lock cannot enter the back/forward cache. */
  #rest(): void {
    if (this.#unwritten.size === 0) globalThis.removeEventListener?.('pagehide', this.#speak)
    // Until the last deletion is stored, a page that got the lock would list a file that has ended.
    if ((this.all.size > 0 || this.#isWriteDue) && !this.#hasLeft) return
    this.#locking?.then((unlock) => unlock(), ignore)
    this.#locking = undefined
    this.#hasAnnounced = false
  }
}
