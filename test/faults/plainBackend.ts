import { startProxy } from '../storage/proxy'
import { startUploadServer } from '../support/uploadServer'
import { breakProxy, LINK, type Backend, type World } from './backend'
import type { Copy } from './copies'
import { nameOf } from './files'
import { answerWith, type HiddenError } from './gateway'
import type { BackendRecord } from './hooks'
import { deckOf } from './random'

const NO_ROOM = 'There is no room for this file'

export const NOT_OK: HiddenError = {
  kind: 'error in a 200: plain',
  type: 'application/json',
  body: JSON.stringify({ ok: false, message: NO_ROOM }),
  explains: ({ message }) => message === NO_ROOM,
}

/** Takes a form, and runs its finish hook once it has read the whole file. */
export async function startPlainBackend(world: World): Promise<Backend> {
  const server = await startUploadServer()
  const proxy = await startProxy(server.url, LINK)
  const record: BackendRecord = new Map()
  const finish = world.hooks.create(world.randomFor('plain hook'), { kind: 'plain', proxy: () => proxy, record })
  const stored = new Map<string, string>()
  const copies = new Map<string, Copy>()

  async function take(index: number): Promise<void> {
    const { file, answer, headers } = await server.request(index)
    if (!file) return
    const id = `${index}/${file.name}`
    stored.set(id, file.sha256)
    copies.set(id, { name: file.name!, requests: [proxy.exchanges[Number(headers['x-exchange'])]!] })
    await finish(id, () => file.sha256).then(
      () => answer({ body: { ok: true, id } }),
      () => answer({ status: 500, body: { ok: false } }),
    )
  }
  server.always(() => {
    void take(server.requests.length - 1)
    return 'hold'
  })

  const nextError = deckOf(world.randomFor('plain errors'), [NOT_OK], 14)
  breakProxy(world, proxy, {
    server: 'plain',
    guard: world.session.guard,
    own(exchange) {
      const error = nextError()
      return error && answerWith(error, nameOf(exchange), world.ledger)
    },
  })

  const { decide } = proxy
  proxy.decide = (exchange) => {
    // Tells the server which of the proxy's requests it has got.
    exchange.headers['x-exchange'] = String(proxy.exchanges.length - 1)
    return decide(exchange)
  }

  return {
    url: proxy.url,
    proxies: [proxy],
    record,
    idOf: ({ id }) => id,
    hashOf: async (id) => stored.get(id),
    copies: async () => [...record.keys()].map((id) => copies.get(id)!),
    unfinished: async () => [],
    close: async () => void (await Promise.all([proxy.close(), server.close()])),
  }
}
