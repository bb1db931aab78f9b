import { createReadStream, readdirSync } from 'node:fs'
import { FileStore } from '@tus/file-store'
import { Server, type ServerOptions } from '@tus/server'
import { serve } from '../support/serve'
import { createTempFolder } from '../support/tempFolder'
import { hashOf } from './content'
import { startProxy, type Proxy, type ProxyOptions } from './proxy'

export interface TusStack {
  endpoint: string
  proxy: Proxy
  store: FileStore
  /** The ids of the uploads that the server holds, finished or not. */
  ids: () => string[]
  /** Takes an upload's URL or id. */
  sha256: (upload: string) => Promise<string>
  close: () => Promise<void>
}

/** The real @tus/server on a temporary folder, behind a proxy. */
export async function startTusStack(options: ProxyOptions = {}, hooks: Partial<ServerOptions> = {}): Promise<TusStack> {
  const folder = createTempFolder()
  const store = new FileStore({ directory: folder.root })
  const tus = new Server({
    path: '/files',
    datastore: store,
    respectForwardedHeaders: true,
    lockDrainTimeout: 50,
    ...hooks,
  })
  const server = await serve((request, response) => tus.handle(request, response).catch(() => response.destroy()))
  const proxy = await startProxy(server.url, options)
  return {
    endpoint: `${proxy.url}/files`,
    proxy,
    store,
    ids: () => readdirSync(folder.root).filter((name) => !name.endsWith('.json')),
    sha256: (upload) => hashOf(createReadStream(folder.path(upload.split('/').pop()!))),
    async close() {
      await Promise.all([proxy.close(), server.close()])
      folder.close()
    },
  }
}
