import { once } from 'node:events'
import http, { type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http'
import https from 'node:https'
import { finished } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { cutConnection } from '../support/cutConnection'
import { serve, type TestServer } from '../support/serve'

export interface Fault {
  /** Answers in the server's place. */
  answer?: { status: number; headers?: Record<string, string>; body?: string }
  /** Resets the connection after this many bytes of the body. */
  cutAfter?: number
  /** Stops reading after this many bytes of the body, until `release()` or `cut()`. */
  stallAfter?: number
  /** Inverts the byte of the body that is at this place. */
  flipAt?: number
  /** The server does its work, but its reply is lost, or held until `release()` or `cut()`. */
  reply?: 'lose' | 'hold'
  /** Leaves this header out of those that CORS exposes. */
  hideHeader?: string
  /** Awaited before the request is passed on. It may change the exchange's `url`. */
  before?: () => Promise<unknown>
}

export interface Exchange {
  method: string
  url: string
  headers: IncomingHttpHeaders
  /** Bytes of the body read so far. */
  bytes: number
  state: 'open' | 'stalled' | 'held' | 'answered' | 'closed'
  /** The reply, even one that was then lost. */
  status?: number
  replyHeaders?: IncomingHttpHeaders
  release: () => void
  cut: () => void
}

export interface ProxyOptions {
  /** Slows each connection's uploads. */
  bytesPerSecond?: number
  /**
   * Chromium silently repeats a request that is reset on a reused connection, which exact tests cannot have.
   * @default true
   */
  keepAlive?: boolean
  /**
   * Sends `X-Forwarded-Host`. A tus server builds its URLs from that, and SeaweedFS would check signatures against it.
   * @default true
   */
  namesItself?: boolean
}

export interface Proxy extends TestServer, ProxyOptions {
  /** Every request but the preflights, which pass untouched. */
  exchanges: Exchange[]
  /** Picks the fault, if any, as a request's headers arrive. */
  decide: (exchange: Exchange) => Fault | undefined | false
  /** Applies a fault to the next request whose "METHOD url" matches. */
  once: (pattern: RegExp, fault: Fault) => void
  matching: (pattern: RegExp) => Exchange[]
  /** Gives the path that the target is asked for, also in a preflight. */
  rewrite?: (url: string) => string
}

const matches = (pattern: RegExp, { method, url }: Exchange): boolean => pattern.test(`${method} ${url}`)

function withoutExposed(headers: IncomingHttpHeaders, hidden: string | undefined): IncomingHttpHeaders {
  if (!hidden) return headers
  const exposed = (headers['access-control-expose-headers'] ?? '').split(/\s*,\s*/)
  const others = exposed.filter((name) => name.toLowerCase() !== hidden.toLowerCase())
  return { ...headers, 'access-control-expose-headers': others.join() }
}

/** A loopback proxy in front of `target` that records requests, slows them and breaks them. */
export async function startProxy(target: string, options: ProxyOptions = {}): Promise<Proxy> {
  const { host, protocol } = new URL(target)
  const planned: [RegExp, Fault][] = []

  function faultFor(exchange: Exchange): Fault {
    if (exchange.method === 'OPTIONS') return {}
    proxy.exchanges.push(exchange)
    const index = planned.findIndex(([pattern]) => matches(pattern, exchange))
    return (index >= 0 ? planned.splice(index, 1)[0]![1] : proxy.decide(exchange)) || {}
  }

  async function relay(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = 'GET', url = '/', headers } = request
    const closed = new AbortController()
    const { signal } = closed
    const gate = new EventTarget()
    const exchange: Exchange = {
      method,
      url,
      headers,
      bytes: 0,
      state: 'open',
      release: () => void gate.dispatchEvent(new Event('release')),
      cut: () => void (signal.aborted || request.socket?.destroyed || cutConnection(response.socket)),
    }
    const waitAs = async (state: 'stalled' | 'held'): Promise<void> => {
      signal.throwIfAborted()
      exchange.state = state
      await once(gate, 'release', { signal })
      exchange.state = 'open'
    }
    response.on('close', () => {
      exchange.state = response.writableFinished ? 'answered' : 'closed'
      closed.abort()
    })
    if (proxy.keepAlive === false) response.setHeader('Connection', 'close')
    const fault = faultFor(exchange)

    if (fault.answer) {
      await finished(request.resume())
      exchange.status = fault.answer.status
      const cors = { 'Access-Control-Allow-Origin': '*', 'Access-Control-Expose-Headers': '*' }
      response.writeHead(fault.answer.status, { ...cors, ...fault.answer.headers }).end(fault.answer.body)
      return
    }

    if (fault.before) await fault.before().then(() => signal.throwIfAborted())
    const path = proxy.rewrite?.(exchange.url) ?? exchange.url
    // The target's own host name goes on, since S3's signatures cover it.
    const ownName = proxy.namesItself === false ? {} : { 'x-forwarded-host': headers.host }
    const forwarded = { ...headers, host, ...ownName, connection: 'close' }
    const upstream = (protocol === 'https:' ? https : http).request(target, { method, path, headers: forwarded })
    signal.addEventListener('abort', () => upstream.destroy())

    async function forwardBody(): Promise<void> {
      let { stallAfter = Infinity } = fault
      const start = performance.now()
      for await (const chunk of request.iterator({ destroyOnReturn: false })) {
        const flipped = (fault.flipAt ?? -1) - exchange.bytes
        if (flipped >= 0 && flipped < chunk.length) chunk[flipped] ^= 0xff
        exchange.bytes += chunk.length
        if (exchange.bytes > (fault.cutAfter ?? Infinity)) return exchange.cut()
        if (exchange.bytes > stallAfter) await waitAs('stalled').then(() => (stallAfter = Infinity))
        // A server that refuses a request may stop reading it.
        if (exchange.status === undefined && !upstream.write(chunk)) await Promise.race([drained(), replied])
        const ahead = (exchange.bytes / (proxy.bytesPerSecond ?? Infinity)) * 1000 - (performance.now() - start)
        if (ahead > 1) await sleep(ahead, undefined, { signal })
      }
      if (fault.cutAfter === undefined) upstream.end()
      else exchange.cut()
    }
    const drained = (): Promise<void> => new Promise((resolve) => upstream.once('drain', resolve))
    const replied = new Promise<IncomingMessage>((resolve, reject) => {
      upstream.on('error', reject).on('response', (reply) => {
        Object.assign(exchange, { status: reply.statusCode, replyHeaders: reply.headers })
        resolve(reply)
      })
    })
    // After an early reply, the unread rest of the body would block the connection's next request.
    forwardBody()
      .catch(exchange.cut)
      .finally(() => request.resume())

    const reply = await replied
    if (fault.reply === 'lose') return exchange.cut()
    if (fault.reply === 'hold') await waitAs('held')
    const { connection: _, ...replyHeaders } = reply.headers
    response.writeHead(reply.statusCode!, withoutExposed(replyHeaders, fault.hideHeader))
    reply.on('error', exchange.cut).pipe(response)
  }

  const server = await serve((request, response) => relay(request, response).catch(() => response.destroy()))
  const proxy: Proxy = {
    ...server,
    ...options,
    exchanges: [],
    decide: () => undefined,
    once: (pattern, fault) => void planned.push([pattern, fault]),
    matching: (pattern) => proxy.exchanges.filter((exchange) => matches(pattern, exchange)),
  }
  return proxy
}
