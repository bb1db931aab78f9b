import { setTimeout as sleep } from 'node:timers/promises'
import type { Exchange, Proxy } from '../storage/proxy'
import { nameIn, nameOf } from './files'
import type { Cause, Ledger } from './ledger'
import { deckOf, type Random } from './random'

export const HOOK_FAULTS = ['throws', 'throws, reply lost', 'throws, page left', 'passes, page left'] as const

const CARDS = [...HOOK_FAULTS, 'throws', 'throws', 'throws, reply lost'] as const
/** A page that does not wait for the hook is caught in this time. */
const LONGEST_WORK = 100

export interface StoredFile {
  name: string
  sha256: string
}

/** A backend's own record of its files, by key or id. Only a finish hook that succeeds writes to it. */
export type BackendRecord = Map<string, StoredFile>

/** A finish hook that waits for the page to go. */
export interface HeldHook {
  name: string
  /** The requests that wait for it. */
  waiting: Exchange[]
  release: () => void
}

export interface HookOptions {
  /** Its name in the tally. */
  kind: string
  /** The one that the hook's reply passes through. */
  proxy: () => Proxy
  record: BackendRecord
  /** What a throw may do to the file. */
  cause?: Cause
  /** How often it simply passes, for every seven faults. */
  passes?: number
}

/** `id` holds the file's name, and `hash` reads what is stored under it. */
export type FinishHook = (id: string, hash: () => Promise<string> | string) => Promise<void>

export class Hooks {
  /** Any departure releases them. */
  readonly held: HeldHook[] = []
  readonly #ledger: Ledger

  constructor(ledger: Ledger) {
    this.#ledger = ledger
  }

  create(random: Random, { kind, proxy, record, cause, passes = 17 }: HookOptions): FinishHook {
    const next = deckOf(random, CARDS, passes)
    return async (id, hash) => {
      const name = nameIn(id)
      const fault = next()
      const waiting = proxy().exchanges.filter((exchange) => exchange.state === 'open' && nameOf(exchange) === name)
      await sleep(random.below(LONGEST_WORK))
      if (fault?.endsWith('page left')) await new Promise<void>((release) => this.held.push({ name, waiting, release }))
      if (fault) this.#ledger.tally(`${kind} hook ${fault}`)
      if (fault?.startsWith('throws')) {
        this.#ledger.blame(name, cause)
        if (fault.endsWith('reply lost')) for (const { cut } of waiting) cut()
        throw new Error('The database is down')
      }
      record.set(id, { name, sha256: await hash() })
    }
  }
}
