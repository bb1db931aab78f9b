import type { BrowserContext, CDPSession } from 'playwright-core'
import { MIB } from '../storage/content'
import type { Ledger } from './ledger'

export const QUOTA_FAULTS = ['storage refused a copy', 'storage refused a record', 'left with storage full'] as const

/** Chromium asks for the quota again only once it has used up the room that it last heard of, so that must be little. */
const USUAL_QUOTA = 48 * MIB
const NO_ROOM = 1

/** Fills the origin's storage, and frees it again once the page has gone and come back with it full. */
export class Quota {
  readonly #session: CDPSession
  readonly #origin: string
  readonly #ledger: Ledger
  #hasRefused = false
  isFull = false

  private constructor(session: CDPSession, origin: string, ledger: Ledger) {
    this.#session = session
    this.#origin = origin
    this.#ledger = ledger
  }

  /** An override ends with its session, so that has a tab of its own. */
  static async open(context: BrowserContext, origin: string, ledger: Ledger): Promise<Quota> {
    return new Quota(await context.newCDPSession(await context.newPage()), origin, ledger)
  }

  async fill(): Promise<void> {
    this.isFull = true
    this.#hasRefused = false
    await this.#set(NO_ROOM)
  }

  async free(): Promise<void> {
    await this.#set(USUAL_QUOTA)
    this.isFull = false
  }

  noteRefusal(what: 'copy' | 'record'): void {
    this.#ledger.tally(`storage refused a ${what}`)
    if (what === 'record') this.#hasRefused = true
  }

  /** Gives the function to call once the page is back. */
  noteLeaving(): () => Promise<void> {
    const hasBitten = this.isFull && this.#hasRefused
    return async () => {
      if (!hasBitten) return
      this.#ledger.tally('left with storage full')
      await this.free()
    }
  }

  #set(quotaSize: number): Promise<unknown> {
    return this.#session.send('Storage.overrideQuotaForOrigin', { origin: this.#origin, quotaSize })
  }
}
