import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'

export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown

/** Handlers by path. `/files` also gets `/files/a`, and `/` gets whatever no other took. */
export type Routes = Record<string, Handler>

export interface TestServer {
  /** The origin, with no slash at the end. */
  url: string
  close: () => Promise<void>
}

export function pathOf(request: IncomingMessage): string {
  return request.url!.split('?')[0]!
}

/** Serves on a free loopback port, which is an origin of its own. */
export async function serve(handlers: Handler | Routes): Promise<TestServer> {
  const routes = typeof handlers === 'function' ? { '/': handlers } : handlers
  const server = createServer({ requestTimeout: 0, keepAliveTimeout: 120_000 }, (request, response) => {
    const prefix = Object.keys(routes).find((route) => `${pathOf(request)}/`.startsWith(`${route}/`))
    const handler = routes[prefix ?? '/']
    if (handler) handler(request, response)
    else response.writeHead(404).end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve())
        server.closeAllConnections()
      }),
  }
}

/** Lets any page call the handler, and answers preflights. */
export function withCors(handler: Handler): Handler {
  return (request, response) => {
    response.setHeader('Access-Control-Allow-Origin', request.headers.origin ?? '*')
    response.setHeader('Access-Control-Allow-Credentials', 'true')
    response.setHeader('Access-Control-Expose-Headers', 'ETag, Location, Retry-After')
    const method = request.headers['access-control-request-method']
    if (request.method !== 'OPTIONS' || !method) return handler(request, response)
    response.setHeader('Access-Control-Allow-Methods', method)
    response.setHeader('Access-Control-Allow-Headers', request.headers['access-control-request-headers'] ?? '')
    return response.writeHead(204).end()
  }
}
