import { MIB } from '../storage/content'
import type { Exchange, Proxy } from '../storage/proxy'
import type { Copy } from './copies'
import { redirectSome, withoutMoved, type Session } from './gateway'
import type { BackendRecord, Hooks } from './hooks'
import type { Ledger } from './ledger'
import { breakNetwork, type Breaker } from './network'
import type { FaultRow } from './page'
import type { Random } from './random'

export const LINK = { bytesPerSecond: 8 * MIB }

/** What the three backends of a run share. */
export interface World {
  ledger: Ledger
  session: Session
  hooks: Hooks
  /** Each purpose has a series of its own. */
  randomFor: (purpose: string) => Random
  /** The requests that were given a fault. */
  broken: WeakSet<Exchange>
  /** Notes that the page has this upload's id. */
  noteKnown: (id: string) => void
}

export interface Backend {
  url: string
  proxies: Proxy[]
  record: BackendRecord
  /** Where the record has the file of a row that is done. */
  idOf: (response: NonNullable<FaultRow['response']>) => string | undefined
  hashOf: (id: string) => Promise<string | undefined>
  /** The files that the server holds whole. */
  copies: () => Promise<Copy[]>
  /** The uploads that take up room, though they will never be a file. */
  unfinished: () => Promise<string[]>
  close: () => Promise<void>
}

/** Gives each request at most one fault: of `guard`, the network, a redirect, or `own`, in that order. */
export function breakProxy(
  world: World,
  proxy: Proxy,
  { server, guard, own }: { server: string; guard?: Breaker; own: Breaker },
): void {
  const network = breakNetwork(world.randomFor(`${server} network`), world.ledger)
  const redirects = redirectSome(server, world.randomFor(`${server} redirects`), world.ledger)
  proxy.rewrite = withoutMoved
  proxy.decide = (exchange) => {
    const fault = guard?.(exchange) ?? network(exchange) ?? redirects(exchange) ?? own(exchange)
    if (fault) world.broken.add(exchange)
    return fault
  }
}
