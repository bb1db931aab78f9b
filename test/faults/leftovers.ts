import type { Exchange } from '../storage/proxy'
import type { Backend, World } from './backend'
import type { Departures } from './departures'
import type { Transport } from './files'
import { isDeletion, SIGN_OUTS } from './gateway'
import { comesTrue, type FaultPage, type StoredEntry } from './page'

/** An id that reaches the page this shortly before it goes may, on a busy machine, never reach IndexedDB. */
const STORING_TAKES = 3000

export interface LeftoverOptions {
  world: World
  page: FaultPage
  departures: Departures
  backends: Record<Transport, Backend>
  /** When the page first had each upload's id. */
  knownAt: Map<string, number>
  /** The ids that did reach IndexedDB. */
  storedIds: Set<string>
}

/** Once the faults have stopped, nothing may stay in the browser or on a server that the page could have deleted. */
export async function checkLeftovers({
  world,
  page,
  departures,
  backends,
  knownAt,
  storedIds,
}: LeftoverOptions): Promise<void> {
  const { ledger } = world

  /** The page cannot delete an upload whose id never reached it. The bucket's lifecycle rule is there for those. */
  function isKnownToPage(id: string): boolean {
    if (storedIds.has(id)) return true
    const at = knownAt.get(id)
    return at !== undefined && !departures.times.some(([from, to]) => at > from - STORING_TAKES && at < to)
  }

  const requestsFor = (id: string): Exchange[] =>
    Object.values(backends)
      .flatMap(({ proxies }) => proxies.flatMap(({ exchanges }) => exchanges))
      .filter(({ url, headers }) => url.includes(id) || headers['x-upload'] === id)
  const metSignOut = (id: string): boolean =>
    requestsFor(id).some((request) => isDeletion(request) && SIGN_OUTS.some((status) => status === request.status))

  async function expectDeleted(isDue: (id: string) => boolean, complaint: string): Promise<void> {
    let left: string[] = []
    await comesTrue(async () => {
      const ids = await Promise.all(Object.values(backends).map(({ unfinished }) => unfinished()))
      left = ids.flat().filter((id) => isKnownToPage(id) && isDue(id))
      return left.length === 0
    })
    for (const id of left) {
      const history = requestsFor(id).map(
        ({ method, url, status }) => `${method === 'POST' ? url : method} ${status ?? 'cut'}`,
      )
      ledger.complain(`${complaint}: ${id}, after ${history.join(', ')}`)
    }
  }

  async function expectStored(isAllowed: (entry: StoredEntry) => boolean): Promise<void> {
    if (await comesTrue(async () => (await page.stored()).every(isAllowed))) return
    ledger.complain(`Still in the browser: ${JSON.stringify(await page.stored())}`)
  }

  // A deletion that was refused during a sign-out waits for the next visit.
  await expectStored(({ state }) => state === 'abandoned')
  await expectDeleted((id) => !metSignOut(id), 'Left behind')
  await page.reload()
  await expectDeleted(metSignOut, 'Left behind, also by the next visit')
  await expectStored(() => false)
  if (!(await comesTrue(async () => !(await page.hasLastWords()))))
    ledger.complain('Last words are still in localStorage')

  for (const [transport, { unfinished }] of Object.entries(backends)) {
    for (const id of (await unfinished()).filter((left) => !isKnownToPage(left)))
      ledger.tally(`${transport} upload left, its id ${knownAt.has(id) ? 'lost with the page' : 'never received'}`)
  }
}
