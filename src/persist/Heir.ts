import { delMany, entries } from 'idb-keyval'
import { report } from '../utils/callApp'
import { listenOn } from '../utils/page'
import { readRecords, type Database } from './database'
import type { LastWords } from './LastWords'
import { unlessOwnerStays, whenOwnerIsGone } from './ownership'
import { idsWithPieces } from './pieces'
import { isNewer, isRecord } from './record'
import { sortOut, type Storage } from './sortOut'
import type { Inheritance } from './types'

/** How long the rows wait for a page that neither goes nor answers. That page's own rows come whenever it does go. */
const LISTING_PATIENCE = 1500

interface Surroundings extends Storage {
  database: Database
  lastWords: LastWords
}

const ignore = (): void => {}

const ownersOf = (values: Iterable<unknown>): string[] => [...values].filter(isRecord).map(({ owner }) => owner)

/** Takes over the records of other pages as they go, for as long as this one is open. */
export class Heir {
  readonly #around: Surroundings
  readonly #watched = new Set<string>()
  /** The ids that have been taken, and not yet handed on, for each former owner. */
  readonly #taken: string[][] = []
  #onInherited: ((inheritance: Inheritance) => void) | undefined
  #working: Promise<unknown> = Promise.resolve()

  constructor(around: Surroundings) {
    this.#around = around
  }

  /** Hands on what earlier pages left. Where storage fails, that is nothing. `listen` runs once storage is open. */
  async start(listen: () => void, onInherited: (inheritance: Inheritance) => void): Promise<void> {
    await this.#lookFirst(listen).catch(ignore)
    await this.#inTurn(() => {
      this.#onInherited = onInherited
      return this.#handOn()
    })
  }

  /** Takes the records of a page that is gone or going. If it stays, they are taken when it goes. */
  async visit(owner: string): Promise<void> {
    const isGone = await unlessOwnerStays(owner, this.#around.records.closing, () => this.#takeOver(owner))
    if (!isGone) this.watch(owner)
  }

  watch(owner: string): void {
    const { records } = this.#around
    if (this.#watched.has(owner)) return
    this.#watched.add(owner)
    whenOwnerIsGone(owner, records.closing, () => {
      this.#watched.delete(owner)
      // That tab may only be reloading, and its rows would vanish into one that nobody is looking at.
      const isUnattended = globalThis.document?.hidden && records.all.size === 0
      return isUnattended ? undefined : this.#takeOver(owner)
    }).catch(ignore)
  }

  /** Resolves once what any page that is gone had of a file with this name has been handed on. */
  async settle(name: string): Promise<void> {
    const stored = await readRecords(this.#around.database)
    const namesakes = [...stored.values()].filter((record) => Object(record).name === name)
    await Promise.allSettled(this.#othersAmong(namesakes).map((owner) => this.visit(owner)))
    await this.#working
  }

  async #lookFirst(listen: () => void): Promise<void> {
    const { database, records } = this.#around
    await database.transact('readonly', ignore)
    if (records.isClosed) return
    // Before the look, so that a page whose records it misses is heard.
    listen()
    // A page hears nothing in the back/forward cache, and takes nothing while it is unattended.
    const stop = listenOn([globalThis.document], ['visibilitychange'], () => this.#lookAgain().catch(ignore))
    records.closing.addEventListener('abort', stop)

    const stored = await entries(database.transact)
    this.#deleteDebris(stored)
    const visits = this.#othersAmong(stored.map(([, value]) => value)).map((owner) => this.visit(owner))
    if (visits.length === 0) return
    await Promise.race([Promise.allSettled(visits), new Promise((resolve) => setTimeout(resolve, LISTING_PATIENCE))])
  }

  async #lookAgain(): Promise<void> {
    if (document.hidden) return
    const stored = await readRecords(this.#around.database)
    for (const owner of this.#othersAmong(stored.values())) this.watch(owner)
  }

  /** The owners of these records, and of last words. */
  #othersAmong(values: Iterable<unknown>): string[] {
    const { lastWords, records } = this.#around
    return [...new Set([...ownersOf(values), ...lastWords.owners()])].filter((owner) => owner !== records.owner)
  }

  /** Corrupt records, and pieces that have no record. */
  #deleteDebris(stored: [IDBValidKey, unknown][]): void {
    const { database, keptFiles, lastWords } = this.#around
    const corrupt = stored.filter(([id, value]) => !(typeof id === 'string' && isRecord(value)) && !isNewer(value))
    const keysOf = (some: typeof stored): IDBValidKey[] => some.map(([key]) => key)
    if (corrupt.length > 0) delMany(keysOf(corrupt), database.transact).catch(ignore)
    const recorded = new Set([...keysOf(stored), ...lastWords.ids()])
    for (const id of idsWithPieces(stored)) if (!recorded.has(id)) keptFiles.deletePieces(id)
  }

  #takeOver(owner: string): Promise<unknown> {
    return this.#inTurn(async () => {
      const ids = await this.#around.records.takeOver(owner)
      if (ids.length === 0) return
      this.#taken.push(ids)
      if (this.#onInherited) await this.#handOn().catch(report)
    })
  }

  #handOn(): Promise<void> {
    return sortOut(this.#around, this.#taken.splice(0), this.#onInherited!)
  }

  #inTurn(work: () => unknown): Promise<unknown> {
    const working = this.#working.then(work)
    this.#working = working.catch(ignore)
    return working
  }
}
