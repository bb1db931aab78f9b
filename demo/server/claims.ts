import { randomUUID } from 'node:crypto'
import { createReadStream, existsSync } from 'node:fs'
import type { IncomingMessage } from 'node:http'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { refuse, sendJson, type Handler } from './http'

const SIGNATURE = 'DEMO-VIRUS'
/** Milliseconds. Long enough to reload the page meanwhile. */
const SCAN_TIME = 3000
const MOST_CLAIM_BYTES = 1e6

/** Only an id of the server's own making ever becomes part of a path. */
const idIn = ({ url = '' }: IncomingMessage): string | undefined => /^\/\w+\/([\da-f-]{36})(\?|$)/.exec(url)?.[1]

async function holdsSignature(path: string): Promise<boolean> {
  let tail = ''
  for await (const chunk of createReadStream(path, 'latin1')) {
    if ((tail + chunk).includes(SIGNATURE)) return true
    tail = chunk.slice(-SIGNATURE.length)
  }
  return false
}

/** What the claim form needs besides `/upload`. */
export function createClaimRoutes(folder: string): Record<string, Handler> {
  const claims = new Map<string, object>()

  const withFile =
    (handle: (path: string, ...exchange: Parameters<Handler>) => Promise<void>): Handler =>
    (request, response) => {
      const id = idIn(request)
      if (!id || !existsSync(join(folder, id)))
        return refuse(request, response, 404, 'The server no longer has this file')
      return handle(join(folder, id), request, response).catch(() => response.destroy())
    }

  return {
    '/files': withFile((path, _request, response) => {
      // A browser shows it in an <img>, and never as a page.
      response.writeHead(200, { 'Content-Type': 'application/octet-stream', 'Content-Disposition': 'attachment' })
      return pipeline(createReadStream(path), response)
    }),

    '/scan': withFile(async (path, _request, response) => {
      const [isInfected] = await Promise.all([holdsSignature(path), sleep(SCAN_TIME)])
      if (isInfected)
        sendJson(response, 422, { isClean: false, message: 'The scan found a virus. Choose another file' })
      else sendJson(response, 200, { isClean: true })
    }),

    async '/claims'(request, response) {
      const id = idIn(request) ?? randomUUID()
      if (request.method === 'GET') {
        return claims.has(id)
          ? sendJson(response, 200, claims.get(id)!)
          : refuse(request, response, 404, 'There is no such claim.')
      }
      if (!(Number(request.headers['content-length']) <= MOST_CLAIM_BYTES))
        return refuse(request, response, 413, 'The claim is too large.')
      const claim = await json(request).catch(() => undefined)
      if (!(claim instanceof Object)) return refuse(request, response, 400, 'The claim must be JSON.')
      claims.set(id, claim)
      sendJson(response, 200, { id })
    },
  }
}
