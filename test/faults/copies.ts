import type { Exchange } from '../storage/proxy'
import type { Backend } from './backend'
import { nameOf, type PlannedFile, type Transport } from './files'
import type { Ledger } from './ledger'

/** A whole file on a server. */
export interface Copy {
  name: string
  /** The requests that brought it. */
  requests: Exchange[]
}

export const describeRequests = (requests: Exchange[]): string =>
  requests.map(({ method, url, status }) => `${method} ${url.split('?')[0]!.slice(-40)} ${status ?? 'cut'}`).join(', ')

/**
 * Checks that no file is stored twice. A copy does not count if the person chose to send the file again, or if the
 * protocol gives the page no way to learn of it.
 */
export class Copies {
  readonly #backends: Record<Transport, Backend>
  readonly #reasons = new WeakMap<Exchange, string>()

  constructor(backends: Record<Transport, Backend>) {
    this.#backends = backends
  }

  /** A cancel ends an upload, though the server may have all of it. */
  noteCancel(file: PlannedFile): void {
    for (const request of this.#requestsFor(file)) this.#reasons.set(request, 'cancelled and restarted')
  }

  /** A plain request cannot be asked about afterwards. tus and S3 get no such excuse. */
  excuseLastRequest(file: PlannedFile, reason: string): void {
    const last = file.transport === 'post' && this.#requestsFor(file).at(-1)
    if (last && !this.#reasons.has(last)) this.#reasons.set(last, reason)
  }

  async check(files: PlannedFile[], broken: WeakSet<Exchange>, ledger: Ledger): Promise<void> {
    const stored = (await Promise.all(Object.values(this.#backends).map(({ copies }) => copies()))).flat()

    const excuseFor = ({ transport, size }: PlannedFile, { requests }: Copy): string | undefined => {
      // The request that creates an empty tus upload finishes it too, before the page has its URL.
      if (transport === 'tus' && size === 0 && requests.length === 0) return 'empty, and its URL was lost'
      if (transport === 'post' && requests.some((request) => broken.has(request))) return 'retried after a lost reply'
      return requests.map((request) => this.#reasons.get(request)).find(Boolean)
    }

    for (const file of files) {
      const copies = stored.filter(({ name }) => name === file.name)
      const excuses = copies.flatMap((copy) => excuseFor(file, copy) ?? [])
      if (copies.length - excuses.length > 1) {
        const history = describeRequests(this.#requestsFor(file))
        ledger.complain(`${file.name} is stored ${copies.length} times, after ${history}`)
      } else if (copies.length > 1) {
        for (const excuse of excuses.slice(0, copies.length - 1))
          ledger.tally(`second copy: ${file.transport}, ${excuse}`)
      } else if (file.outcome === 'done') ledger.tally('stored once')
    }
  }

  #requestsFor({ name, transport }: PlannedFile): Exchange[] {
    return this.#backends[transport].proxies
      .flatMap(({ exchanges }) => exchanges)
      .filter((sent) => nameOf(sent) === name)
  }
}
