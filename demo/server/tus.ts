import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { FileStore } from '@tus/file-store'
import { Server } from '@tus/server'
import type { Handler } from './http'
import type { StorageOptions } from './upload'

/** A tus server that answers a finished upload with its SHA-256. */
export function createTusHandler({ folder, maxBytes }: StorageOptions): Handler {
  const datastore = new FileStore({ directory: join(folder, 'tus') })
  const server = new Server({
    path: '/tus',
    datastore,
    maxSize: maxBytes,
    relativeLocation: true,
    async onUploadFinish(_request, { id, metadata }) {
      const hash = createHash('sha256')
      for await (const chunk of datastore.read(id)) hash.update(chunk)
      return { status_code: 201, body: JSON.stringify({ id, name: metadata?.filename, sha256: hash.digest('hex') }) }
    },
  })
  return (request, response) => server.handle(request, response).catch(() => response.destroy())
}
