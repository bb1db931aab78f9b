import { once } from 'node:events'
import { request as send, type IncomingMessage, type ServerResponse } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { pathOf, serve, withCors, type TestServer } from '../../support/serve'
import type { Ledger } from '../ledger'
import type { Random } from '../random'
import { damage, type Region } from './damage'
import { dealerOf } from './dealer'
import type { Kills } from './Kills'
import type { Server } from './Server'

const REPLY_FAULTS = ['reply dropped', 'reply cut short'] as const

/** By route. */
export const FAULTS = {
  files: ['flip: first line', 'flip: JSON', 'flip: content', ...REPLY_FAULTS],
  begin: ['flip: first line', 'flip: JSON', 'flip: content', ...REPLY_FAULTS],
  sign: ['flip: first line', 'flip: JSON', ...REPLY_FAULTS],
  part: ['flip: part', 'reply dropped'],
  complete: ['flip: first line', 'flip: JSON', ...REPLY_FAULTS],
}

export const kindsAt = (route: keyof typeof FAULTS): string[] => FAULTS[route].map((fault) => `${route}, ${fault}`)

/** Each fault of a route meets one in this many of its requests. */
const ONE_IN = 20

interface BalancerOptions {
  servers: Server[]
  kills: Kills
  random: Random
  ledger: Ledger
}

/** Gives the requests to the servers in turn, and breaks some. Unlike `startProxy`, it knows where a frame's bytes lie. */
export function startBalancer({ servers, kills, random, ledger }: BalancerOptions): Promise<TestServer> {
  const routes = Object.keys(FAULTS) as (keyof typeof FAULTS)[]
  const dealers = new Map<string, () => string | undefined>(
    routes.map((route) => [route, dealerOf(kindsAt(route), ONE_IN, random, ledger)]),
  )
  let turn = 0

  async function relay(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const route = pathOf(request).split('/').at(-1)!
    const kind = dealers.get(route)?.() ?? ''
    const region = /flip: (.+)/.exec(kind)?.[1] as Region | undefined
    const body = region && (await buffer(request))
    turn = servers[1 - turn]!.url ? 1 - turn : turn
    const { url } = servers[turn]!
    if (!url) throw new Error('Both servers are down.')
    ledger.tally(`requests to server ${turn + 1}`)

    const order = kills.orderFor(turn, route)
    const headers = { ...request.headers, ...(order && { 'x-die': order }) }
    const upstream = send(url, { method: request.method, path: request.url, headers })
    upstream.on('error', () => response.destroy())
    response.on('close', () => upstream.destroy())
    const isDamaged = body && damage(body, region, random)
    if (body) upstream.end(body)
    else request.pipe(upstream)

    const [reply] = (await once(upstream, 'response')) as [IncomingMessage]
    if (isDamaged) ledger.tally(kind)
    if (!kind.includes('reply')) return pipeline(reply, response.writeHead(reply.statusCode!, reply.headers))
    // The server has done all of its work by the reply's end.
    const whole = await buffer(reply)
    ledger.tally(kind)
    if (kind.endsWith('dropped')) return void response.destroy()
    // It ends as if it were whole, and often before it can be told from another server's.
    const length = random.below(random.chance(0.5) ? '{"index":'.length : whole.length)
    const { 'content-length': _, ...others } = reply.headers
    response.writeHead(reply.statusCode!, others).end(whole.subarray(0, length))
  }

  return serve(withCors((request, response) => relay(request, response).catch(() => response.destroy())))
}
