import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { maxUploadBytes } from '../settings'
import { createClaimRoutes } from './claims'
import { createEndpoint } from './handler'
import { refuse, type Handler } from './http'
import { createS3Routes } from './s3'
import { createSwitchProxy } from './switches'
import { createTusHandler } from './tus'
import { createPlainHandler, type StorageOptions } from './upload'

export interface DemoApi {
  /** Where the files go. Closing deletes it. */
  folder: string
  /** Handlers by path prefix, to mount on the pages' origin. */
  routes: Record<string, Handler>
  close: () => void
}

function createRoutes(storage: StorageOptions, origin: string): Record<string, Handler> {
  return {
    '/api': createEndpoint(storage),
    '/upload': createPlainHandler(storage),
    '/tus': createTusHandler(storage),
    ...createClaimRoutes(storage.folder),
    ...createS3Routes(storage, origin),
  }
}

export function findRoute(routes: Record<string, Handler>, url = ''): Handler | undefined {
  return routes[/^\/[^/?]*/.exec(url)?.[0] ?? '/']
}

/** Any site that the developer visits could otherwise post forms here and fill the disk. */
function ownPagesOnly(handler: Handler): Handler {
  return (request, response) => {
    const { origin, host } = request.headers
    if (origin === undefined || origin === `http://${host}`) handler(request, response)
    else refuse(request, response, 403, "Only the demo's own pages may upload here.")
  }
}

export async function startDemoApi({ maxBytes = maxUploadBytes } = {}): Promise<DemoApi> {
  const folder = mkdtempSync(join(tmpdir(), 'machine-dropzone-demo-'))
  const server = createServer({ requestTimeout: 0 })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  const routes = createRoutes({ folder, maxBytes }, `http://127.0.0.1:${port}`)
  server.on(
    'request',
    ownPagesOnly((request, response) => {
      const handler = findRoute(routes, request.url)
      if (handler) handler(request, response)
      else refuse(request, response, 404, 'There is no such route.')
    }),
  )
  const proxy = createSwitchProxy(port)

  return {
    folder,
    routes: Object.fromEntries(Object.keys(routes).map((path) => [path, proxy])),
    close() {
      server.close()
      server.closeAllConnections()
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
    },
  }
}
