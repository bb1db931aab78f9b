import { randomUUID } from 'node:crypto'
import { startTusStack, type TusStack } from '../storage/tusStack'
import { breakProxy, LINK, type Backend, type World } from './backend'
import { nameIn } from './files'
import { isDeletion } from './gateway'
import type { BackendRecord } from './hooks'
import { hasStatus } from './ledger'
import { deckOf } from './random'

export const TUS_LOSSES = ['upload expired: tus', 'upload deleted: tus'] as const

const LIFETIME = 24 * 60 * 60 * 1000

const idIn = (url: string): string => url.split('/').pop()!

/** The real @tus/server. Its `onUploadFinish` fails now and then, and it loses uploads that have begun. */
export async function startTusBackend(world: World): Promise<Backend> {
  const record: BackendRecord = new Map()
  const finish = world.hooks.create(world.randomFor('tus hook'), {
    kind: 'tus',
    proxy: () => tus.proxy,
    record,
    cause: { explains: hasStatus(500), outlastsRestart: true },
  })
  const tus: TusStack = await startTusStack(LINK, {
    namingFunction: (_, metadata) => `${randomUUID()}-${metadata?.filename}`,
    onUploadFinish: (_, { id }) => finish(id, () => tus.sha256(id)).then(() => ({})),
  })
  const { store } = tus
  store.expirationPeriodInMilliseconds = LIFETIME
  const expired = new Set<string>()

  /** The server answers 410 for an upload that has expired, and 404 for one that is deleted. */
  async function lose(id: string, how: (typeof TUS_LOSSES)[number]): Promise<void> {
    const upload = await store.getUpload(id)
    if (upload.offset === upload.size) return
    if (how === 'upload deleted: tus') await store.remove(id)
    else {
      expired.add(id)
      upload.creation_date = new Date(Date.now() - 2 * LIFETIME).toISOString()
      await store.configstore.set(id, upload)
    }
    world.ledger.tally(how)
    world.ledger.blame(nameIn(id))
  }

  const nextLoss = deckOf(world.randomFor('tus losses'), TUS_LOSSES, 18)
  breakProxy(world, tus.proxy, {
    server: 'tus',
    guard(exchange) {
      world.noteKnown(idIn(exchange.url))
      return world.session.guard(exchange)
    },
    own(exchange) {
      const hasBegun = exchange.method !== 'POST' && !isDeletion(exchange) && exchange.headers['upload-offset'] !== '0'
      const how = hasBegun ? nextLoss() : undefined
      // The upload may be gone already.
      return how && { before: () => lose(idIn(exchange.url), how).catch(() => {}) }
    },
  })

  return {
    url: tus.endpoint,
    proxies: [tus.proxy],
    record,
    idOf: ({ url }) => url && idIn(url),
    hashOf: tus.sha256,
    copies: async () =>
      tus
        .ids()
        .filter((id) => record.has(id))
        .map((id) => ({ name: nameIn(id), requests: tus.proxy.exchanges.filter(({ url }) => url.endsWith(id)) })),
    unfinished: async () => tus.ids().filter((id) => !record.has(id) && !expired.has(id)),
    close: tus.close,
  }
}
