import { isRecord, type ResumeRecord } from './record'
import { WAYS_TO_RESUME } from './types'

/** What records have become, by id. One that has ended is `undefined`. */
export type Changes = Map<string, ResumeRecord | undefined>

/** The gist maps ids to `'ended'` or a `resumeAs`. It is small enough to fit where the whole records do not. */
const PARTS = ['last-words', 'last-records'] as const

type Part = (typeof PARTS)[number]

/** A browser may refuse localStorage, and another script may have written anything there. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}

function gistOf(record: ResumeRecord | undefined): string | undefined {
  if (!record) return 'ended'
  return record.state === 'unfinished' ? record.resumeAs : undefined
}

/**
 * The changes that a page could not get into IndexedDB, because it was full or because the page went first. Without
 * them, the next page would lose rows, or send a file again that is done. localStorage takes them at once.
 */
export class LastWords {
  readonly #key: string

  constructor(key: string) {
    this.#key = key
  }

  /** Replaces what this owner said before. */
  speak(owner: string, changes: Changes): void {
    this.forget(owner)
    this.add(owner, changes)
  }

  add(owner: string, changes: Changes): void {
    if (changes.size === 0) return
    const write = (part: Part, entries: Iterable<[string, unknown]>): void => {
      const all = { ...this.#read(part, owner), ...Object.fromEntries(entries) }
      attempt(() => localStorage.setItem(this.#itemOf(part, owner), JSON.stringify(all)))
    }
    write(
      'last-words',
      Array.from(changes, ([id, record]) => [id, gistOf(record)]),
    )
    write('last-records', changes)
  }

  /** The records of this owner as it left them, given all that IndexedDB has. */
  leftBy(owner: string, stored: ReadonlyMap<IDBValidKey, unknown>): Changes {
    const left: Changes = new Map()
    const gist = this.#read('last-words', owner)
    for (const [id, record] of stored) {
      if (typeof id !== 'string' || !isRecord(record) || record.owner !== owner) continue
      const resumeAs = WAYS_TO_RESUME.find((way) => way === gist[id])
      left.set(id, gist[id] === 'ended' ? undefined : { ...record, ...(resumeAs && { resumeAs }) })
    }
    for (const [id, record] of Object.entries(this.#read('last-records', owner))) {
      const hasAnotherOwner = stored.has(id) && !left.has(id)
      if (isRecord(record) && !hasAnotherOwner) left.set(id, record)
    }
    return left
  }

  /** The ids of all the records that are here. */
  ids(): string[] {
    return this.owners().flatMap((owner) => Object.keys(this.#read('last-records', owner)))
  }

  owners(): string[] {
    return (attempt(() => Object.keys(localStorage)) ?? []).flatMap((item) => {
      const owner = item.split(':')[2] ?? ''
      return item === this.#itemOf('last-words', owner) ? owner : []
    })
  }

  forget(owner: string): void {
    for (const part of PARTS) attempt(() => localStorage.removeItem(this.#itemOf(part, owner)))
  }

  forgetAll(): void {
    for (const owner of this.owners()) this.forget(owner)
  }

  #read(part: Part, owner: string): Record<string, unknown> {
    return Object(attempt(() => JSON.parse(localStorage.getItem(this.#itemOf(part, owner)) ?? '{}')))
  }

  #itemOf(part: Part, owner: string): string {
    return `machine-dropzone:${part}:${owner}:${this.#key}`
  }
}
