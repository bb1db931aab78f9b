import { comparableJson } from '../utils/json'
import { fingerprintOf, isSampledWhole } from './fingerprint'
import type { OwnedRecords } from './OwnedRecords'
import type { Receipt, Tabs } from './Tabs'
import type { OtherTabEvent } from './types'

/** This page's request for the lock of one file. Its rows of the same file share it. */
interface Claim {
  name: string
  ids: Set<string>
  isHeld: boolean
  /** Ends once the lock is held, or is known to be another tab's. */
  asked: Promise<unknown>
  /** Ends once the lock is held, or cannot be. */
  granted: Promise<unknown>
  release: () => void
}

interface Surroundings {
  key: string
  records: OwnedRecords
  tabs: Tabs
  /** Resolves once this page has inherited whatever a closed tab had of a file with this name. */
  settle: (name: string) => Promise<unknown>
}

const ignore = (): void => {}

/**
 * Lets one tab at a time send a file. From its first attempt until it stops, the tab holds a Web Lock that is named
 * after the file's contents. If the server takes the file, the tab tells the others before it frees the lock.
 */
export class Turns {
  readonly #around: Surroundings
  readonly #claims = new Map<string, Claim>()
  readonly #claimOf = new Map<string, Claim>()
  /** What other tabs have stored while this one had unfinished files, by lock name, each with its number. */
  readonly #receipts = new Map<string, Receipt & { number: number }>()
  /** How many receipts had come when each file was added. A file that was stored before that is meant to go again. */
  readonly #receiptsBefore = new Map<string, number>()
  readonly #inDoubt = new Set<string>()
  #receiptCount = 0

  constructor(around: Surroundings) {
    this.#around = around
  }

  noteAdded(id: string): void {
    this.#receiptsBefore.set(id, this.#receiptCount)
  }

  noteDropped(id: string): void {
    this.#receiptsBefore.delete(id)
    this.#inDoubt.delete(id)
    if (this.#around.records.all.size === 0) this.#receipts.clear()
  }

  /** A tab that is gone may have sent all of this file. */
  noteDoubt(id: string): void {
    this.#inDoubt.add(id)
  }

  hearDoubt(name: string): void {
    for (const id of this.#claims.get(name)?.ids ?? []) this.noteDoubt(id)
  }

  noteReceipt(name: string, receipt: Receipt): void {
    if (this.#around.records.all.size > 0) this.#receipts.set(name, { ...receipt, number: ++this.#receiptCount })
  }

  /** Resolves with why the file must not be sent now, or with nothing. */
  async take(id: string, picked: File, sending: File, signal: AbortSignal): Promise<OtherTabEvent | undefined> {
    const { key, records } = this.#around
    const fingerprint = await fingerprintOf(sending)
    if (!fingerprint || signal.aborted || records.isClosed) return undefined
    // Samples can miss an edit, so the date of a large file counts too.
    const date = isSampledWhole(sending) ? '' : picked.lastModified
    const { relativePath = picked.name, data } = records.unfinished(id) ?? {}
    const name = `machine-dropzone:file:${JSON.stringify([key, relativePath, date, fingerprint])}${comparableJson(data)}`
    if (this.#claimOf.get(id)?.name !== name) this.end(id)
    const claim = this.#claims.get(name) ?? this.#claim(name, picked.name)
    this.#claims.set(name, claim)
    this.#claimOf.set(id, claim)
    claim.ids.add(id)
    await claim.asked

    const receipt = this.#receipts.get(name)
    if (receipt && receipt.number > (this.#receiptsBefore.get(id) ?? 0)) {
      // It is no news to the other tabs.
      this.end(id)
      return { type: 'stored_elsewhere', response: receipt.response, meta: receipt.meta }
    }
    if (!claim.isHeld) return { type: 'sent_elsewhere' }
    return !signal.aborted && this.#inDoubt.delete(id) ? { type: 'interrupted_elsewhere' } : undefined
  }

  async wait(id: string): Promise<void> {
    await this.#claimOf.get(id)?.granted
  }

  tellStored(id: string, receipt: Receipt): void {
    const claim = this.#claimOf.get(id)
    if (!claim) return
    try {
      this.#around.tabs.tell({ type: 'stored', file: claim.name, receipt })
    } catch {
      // An app cannot do without the reply. If it cannot be cloned, the other tab gets one of its own.
    }
  }

  tellDoubt(id: string): void {
    const claim = this.#claimOf.get(id)
    if (claim) this.#around.tabs.tell({ type: 'doubted', file: claim.name })
  }

  end(id: string): void {
    const claim = this.#claimOf.get(id)
    if (!claim) return
    this.#claimOf.delete(id)
    claim.ids.delete(id)
    // The next tab must find the record as the file has left it.
    void this.#around.records.written().then(() => {
      if (claim.ids.size > 0 || this.#claims.get(claim.name) !== claim) return
      this.#claims.delete(claim.name)
      claim.release()
    })
  }

  close(): void {
    for (const id of this.#claimOf.keys()) this.end(id)
  }

  #claim(name: string, fileName: string): Claim {
    const wanted = new AbortController()
    const { signal } = wanted
    const released = new Promise((resolve) => signal.addEventListener('abort', resolve))
    const request = (options: LockOptions): Promise<boolean> =>
      new Promise((resolve, reject) => {
        const hold = (lock: Lock | null): unknown => {
          resolve(lock !== null)
          return lock && released
        }
        navigator.locks.request(name, options, hold).catch(reject)
      })

    // Where Web Locks fail, the upload goes ahead.
    const isFree = request({ ifAvailable: true }).catch(() => true)
    const granted = isFree
      .then((atOnce) => atOnce || request({ signal }).then(() => this.#around.settle(fileName)))
      .catch(ignore)
      .then(() => (claim.isHeld = true))
    const asked = isFree.then((atOnce) => atOnce && granted)
    const claim: Claim = { name, ids: new Set(), isHeld: false, asked, granted, release: () => wanted.abort() }
    return claim
  }
}
