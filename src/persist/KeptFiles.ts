import { promisifyRequest } from 'idb-keyval'
import { countPieces, PIECE_BYTES } from '../utils/checkReadable'
import { revise, type Database } from './database'
import type { OwnedRecords } from './OwnedRecords'
import { cutPiece, piecesOf, readFiles } from './pieces'
import type { CopyOptions, CopyStatus } from './types'

/** Small files share a transaction, which costs far more than their bytes. */
const MOST_IN_A_GROUP = 100
/** A generous guess at the storage that one record takes. */
const RECORD_BYTES = 2048

/** One stay of a file in the store. */
interface Copy {
  id: string
  file: File
  status?: CopyStatus
  /** The file as it was read back. While the page holds that, deleting its pieces frees nothing. */
  opened?: File
}

const ignore = (): void => {}

/** The files of this page's records, copied behind to IndexedDB, in the order in which they came. */
export class KeptFiles {
  readonly #database: Database
  readonly #records: OwnedRecords
  readonly #options: CopyOptions
  readonly #wanted = new Map<string, Copy>()
  /** Those that wait for their turn, or for room. */
  readonly #waiting = new Set<Copy>()
  /** Those that are stored, or being stored. */
  readonly #held = new Set<Copy>()
  readonly #toDelete = new Set<string>()
  #deleting: Promise<unknown> = Promise.resolve()
  #heldBytes = 0
  #isCopying = false

  constructor(database: Database, records: OwnedRecords, options: CopyOptions) {
    this.#database = database
    this.#records = records
    this.#options = options
  }

  keep(id: string, file: File): void {
    const earlier = this.#wanted.get(id)
    if (earlier?.file !== file && earlier?.opened !== file) this.#begin(id, file)
  }

  release(id: string): void {
    const copy = this.#wanted.get(id)
    if (!copy) return
    this.#waiting.delete(copy)
    this.#letGo(copy)
    this.#note(copy, undefined)
    this.#wanted.delete(id)
    void this.#copyWaiting()
  }

  /** Reads the files that earlier pages kept for these records, and deletes what is of no use. */
  async restore(ids: string[]): Promise<Map<string, File>> {
    const files = new Map<string, File>()
    for (const [id, file] of await readFiles(this.#database, ids)) {
      // A dropzone that was started again has its own files already.
      if (this.#wanted.has(id) || this.#records.isClosed) continue
      if (file && this.#fits(file)) {
        const copy = { id, file, opened: file, status: 'kept' } as const
        this.#wanted.set(id, copy)
        this.#hold(copy)
        files.set(id, file)
      } else {
        this.deletePieces(id)
      }
    }
    return files
  }

  /** The copy, if it is whole, and is not itself the file that cannot be read. */
  async open(id: string, unreadable: File): Promise<File | undefined> {
    const copy = this.#wanted.get(id)
    if (copy?.status !== 'kept' || copy.opened === unreadable) return undefined
    const file = (await readFiles(this.#database, [id])).get(id)
    if (file) copy.opened = file
    return file
  }

  /** Gives up the latest copies, for the sake of this many records. Resolves with whether there were any. */
  async makeRoom(records: number): Promise<boolean> {
    let bytes = 0
    const spare = [...this.#held].filter(({ opened, file }) => !opened && file.size > 0).reverse()
    for (const copy of spare) {
      if (bytes >= records * RECORD_BYTES) break
      bytes += copy.file.size
      this.#letGo(copy)
    }
    await this.#deleting
    return bytes > 0
  }

  noteErased(): void {
    for (const copy of this.#held) this.#letGo(copy)
  }

  /** Begins each copy again that the store does not have whole. */
  async repair(): Promise<void> {
    const copies = [...this.#wanted.values()]
    const counts = await this.#database.transact('readonly', (store) =>
      Promise.all(copies.map(({ id }) => promisifyRequest(store.count(piecesOf(id))))),
    )
    for (const [index, copy] of copies.entries()) {
      const isMissing = counts[index] !== countPieces(copy.file) && this.#wanted.get(copy.id) === copy
      if (isMissing) this.#begin(copy.id, copy.file)
    }
  }

  deletePieces(id: string): void {
    if (this.#toDelete.size === 0) {
      this.#deleting = Promise.resolve()
        .then(() => this.#deleteNow())
        .catch(ignore)
    }
    this.#toDelete.add(id)
  }

  /** Commits at once: the page may be closing. */
  #deleteNow(): Promise<unknown> {
    const ids = [...this.#toDelete]
    this.#toDelete.clear()
    return this.#database.transact('readwrite', (store) => {
      for (const id of ids) store.delete(piecesOf(id))
      store.transaction.commit()
      return promisifyRequest(store.transaction)
    })
  }

  #begin(id: string, file: File): void {
    this.release(id)
    const copy = { id, file }
    this.#wanted.set(id, copy)
    this.#waiting.add(copy)
    this.#note(copy, this.#fits(file) ? 'copying' : 'not_kept')
    void this.#copyWaiting()
  }

  #note(copy: Copy, status: CopyStatus | undefined): void {
    if (copy.status === status) return
    copy.status = status
    this.#options.onStatus(copy.id, status)
  }

  #fits({ size }: File): boolean {
    const limit = this.#options.limit()
    return limit > 0 && this.#heldBytes + size <= limit
  }

  #hold(copy: Copy): void {
    this.#held.add(copy)
    this.#heldBytes += copy.file.size
  }

  #letGo(copy: Copy): void {
    if (!this.#held.delete(copy)) return
    this.#heldBytes -= copy.file.size
    this.#note(copy, 'not_kept')
    this.deletePieces(copy.id)
  }

  /** One large file, or small ones that make up one piece together. */
  #takeGroup(): Copy[] {
    const group: Copy[] = []
    let bytes = 0
    for (const copy of this.#waiting) {
      const fits = this.#fits(copy.file)
      this.#note(copy, fits ? 'copying' : 'not_kept')
      if (!fits) continue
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
      for (const copy of group) if (this.#held.has(copy)) this.#note(copy, 'kept')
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
