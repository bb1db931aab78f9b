import { once } from 'node:events'
import { createSecureServer } from 'node:http2'
import { createServer } from 'node:https'
import type { AddressInfo, Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { throwawayCertificate } from './certificate'
import { withCors, type Handler, type TestServer } from './serve'

export interface Distance {
  protocol: '1.1' | '2.0'
  /** Milliseconds from a request's last byte to its answer. */
  delay: number
  /** What all requests may send together. */
  bytesPerSecond?: number
  /** The streams that an HTTP/2 connection may have open. */
  maxStreams?: number
  /** A request that finds this many unanswered gets 429. */
  capacity?: number
  /** Sends `Timing-Allow-Origin`, which lets a page see the protocol. */
  showsTiming?: boolean
  /** Answers in place of the empty 200, after the delay. It reads the body itself. */
  handler?: Handler
}

export interface DistantServer extends TestServer {
  /** Each request but the preflights, with how many were unanswered once it had come. */
  requests: { protocol: string; among: number; bytes: number; status?: number }[]
}

/** Returns a function that waits until so many more bytes would have passed. */
function createThrottle(bytesPerSecond: number): (bytes: number) => Promise<void> {
  let freeAt = 0
  return async (bytes) => {
    const now = performance.now()
    // Timers fire late. Without this credit, a link with more requests on it would be the faster one.
    freeAt = Math.max(freeAt, now - 5) + (bytes / bytesPerSecond) * 1000
    if (freeAt > now) await sleep(freeAt - now)
  }
}

/** A TLS server on loopback that behaves like a far one. The browser must trust `throwawayCertificate`. */
export async function startDistantServer(distance: Distance): Promise<DistantServer> {
  const { protocol, delay, bytesPerSecond = Infinity, maxStreams = 128, capacity = Infinity } = distance
  const requests: DistantServer['requests'] = []
  const pass = createThrottle(bytesPerSecond)
  let unanswered = 0

  const answer: Handler = async (request, response) => {
    const isRefused = unanswered >= capacity
    const record: (typeof requests)[number] = { protocol: request.httpVersion, among: unanswered + 1, bytes: 0 }
    requests.push(record)
    if (distance.showsTiming) response.setHeader('Timing-Allow-Origin', '*')
    if (!isRefused) unanswered++
    try {
      if (distance.handler && !isRefused) {
        await sleep(delay)
        return await distance.handler(request, response)
      }
      for await (const chunk of request) {
        record.bytes += chunk.length
        await pass(chunk.length)
      }
      if (!isRefused) await sleep(delay)
      record.status = isRefused ? 429 : 200
      response.writeHead(record.status, { 'Content-Type': 'application/json' }).end('{}')
    } catch {
      response.destroy()
    } finally {
      if (!isRefused) unanswered--
    }
  }

  const handler = withCors(answer)
  const server =
    protocol === '2.0'
      ? createSecureServer({ ...throwawayCertificate(), settings: { maxConcurrentStreams: maxStreams } })
      : createServer({ ...throwawayCertificate(), keepAliveTimeout: 120_000 })
  const sockets = new Set<Socket>()
  server.on('request', handler).on('connection', (socket: Socket) => sockets.add(socket))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `https://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve())
        for (const socket of sockets) socket.destroy()
      }),
  }
}
