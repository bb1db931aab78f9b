import { promisifyRequest } from 'idb-keyval'
import { revise, type Database } from './database'
import type { OwnedRecords } from './OwnedRecords'
import { countPieces, cutPiece, isReadable, joinPieces, PIECE_BYTES, piecesOf } from './pieces'

/** Small files share a transaction, which costs far more than their bytes. */
const MOST_IN_A_GROUP = 100

/** One stay of a file in the store. */
interface Copy {
  id: string
  file: File
}

const ignore = (): void => {}

/** The files of this page's records, copied behind to IndexedDB, in the order in which they came. */
export class KeptFiles {
  readonly #database: Database
  readonly #records: OwnedRecords
  readonly #limit: () => number
  readonly #wanted = new Map<string, Copy>()
  /** Those that wait for their turn, or for room. */
  readonly #waiting = new Set<Copy>()
  /** Those that are stored, or being stored. */
  readonly #held = new Set<Copy>()
  readonly #toDelete = new Set<string>()
  #heldBytes = 0
  #isCopying = false

  constructor(database: Database, records: OwnedRecords, limit: () => number) {
    this.#database = database
    this.#records = records
    this.#limit = limit
  }

  keep(id: string, file: File): void {
    if (this.#wanted.get(id)?.file === file) return
    this.release(id)
    const copy = { id, file }
    this.#wanted.set(id, copy)
    this.#waiting.add(copy)
    void this.#copyWaiting()
  }

  release(id: string): void {
    const copy = this.#wanted.get(id)
    if (!copy) return
    this.#wanted.delete(id)
    this.#waiting.delete(copy)
    this.#letGo(copy)
    void this.#copyWaiting()
  }

  /** Reads the files that earlier pages kept for these records, and deletes what is of no use. */
  async restore(ids: string[]): Promise<Map<string, File>> {
    const files = new Map<string, File>()
    if (ids.length === 0) return files
    const readPieces = (store: IDBObjectStore): Promise<unknown[][]> =>
      Promise.all(ids.map((id) => promisifyRequest(store.getAll(piecesOf(id)))))
    const stored = await this.#database.transact('readonly', readPieces).catch(() => [])
    const joined = stored.map(joinPieces)
    const readable = await Promise.all(
      joined.map(async (file) => (file && (await isReadable(file)) ? file : undefined)),
    )
    for (const [index, id] of ids.entries()) {
      // A dropzone that was started again has its own files already.
      if (this.#wanted.has(id)) continue
      const file = readable[index]
      if (file && this.#fits(file)) {
        const copy = { id, file }
        this.#wanted.set(id, copy)
        this.#hold(copy)
        files.set(id, file)
      } else if (stored[index]?.length) {
        this.deletePieces(id)
      }
    }
    return files
  }

  deletePieces(id: string): void {
    if (this.#toDelete.size === 0) queueMicrotask(() => this.#deleteNow())
    this.#toDelete.add(id)
  }

  /** Commits at once: the page may be closing. */
  #deleteNow(): void {
    const ids = [...this.#toDelete]
    this.#toDelete.clear()
    const deleteAll = (store: IDBObjectStore): void => {
      for (const id of ids) store.delete(piecesOf(id))
      store.transaction.commit()
    }
    this.#database.transact('readwrite', deleteAll).catch(ignore)
  }

  #fits({ size }: File): boolean {
    const limit = this.#limit()
    return limit > 0 && this.#heldBytes + size <= limit
  }

  #hold(copy: Copy): void {
    this.#held.add(copy)
    this.#heldBytes += copy.file.size
  }

  #letGo(copy: Copy): void {
    if (!this.#held.delete(copy)) return
    this.#heldBytes -= copy.file.size
    this.deletePieces(copy.id)
  }

  /** One large file, or small ones that make up one piece together. */
  #takeGroup(): Copy[] {
    const group: Copy[] = []
    let bytes = 0
    for (const copy of this.#waiting) {
      if (!this.#fits(copy.file)) continue
      bytes += copy.file.size
      if (group.length === MOST_IN_A_GROUP || (group.length > 0 && bytes > PIECE_BYTES)) break
      this.#waiting.delete(copy)
      this.#hold(copy)
      group.push(copy)
    }
    return group
  }

  async #copyWaiting(): Promise<void> {
    if (this.#isCopying) return
    this.#isCopying = true
    while (true) {
      // Waiting first lets the rest of a batch join the group.
      await this.#records.written()
      const group = this.#records.isClosed ? [] : this.#takeGroup()
      if (group.length === 0) break
      // The records of those that joined meanwhile must be stored before their pieces.
      await this.#records.written()
      await this.#copy(group)
    }
    this.#isCopying = false
  }

  /** A file that cannot be stored is asked for after a reload, as without `persistFiles`. */
  async #copy(group: Copy[]): Promise<void> {
    const pieces = Math.max(...group.map(({ file }) => countPieces(file)))
    try {
      for (let index = 0; index < pieces; index++) await this.#writePieces(group, index)
    } catch {
      if (group.length === 1) return this.#letGo(group[0]!)
      for (const copy of group) await this.#copy([copy])
    }
  }

  /** Only beside a record of this page's, so that no piece is left without one. */
  async #writePieces(group: Copy[], index: number): Promise<void> {
    const held = this.#records.isClosed ? [] : group.filter((copy) => this.#held.has(copy))
    const cut = held.map(async (copy) => [copy.id, { copy, piece: await cutPiece(copy.file, index) }] as const)
    const copies = new Map(await Promise.all(cut))
    if (copies.size === 0 || this.#records.isClosed) return
    await revise(this.#database, [...copies.keys()], (store, id, record) => {
      const { copy, piece } = copies.get(id)!
      if (!this.#held.has(copy)) return
      if (!this.#records.owns(record)) throw new Error('The record is not stored')
      store.put(piece, [id, index])
    })
  }
}
