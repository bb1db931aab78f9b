// The process that takes the uploads, so that its memory can be read alone. Arguments: folder, delay, the page's origin.
import { randomUUID } from 'node:crypto'
import { createWriteStream } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { finished, pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { FileStore } from '@tus/file-store'
import { Server } from '@tus/server'
import { createUploadHandler, toNodeHandler } from 'machine-dropzone/handler'
import { diskStorage } from 'machine-dropzone/handler/disk'
import { serve, type Handler } from '../test/support/serve'

const [directory, delay, pageOrigin] = process.argv.slice(2) as [string, string, string]
const figures = { requests: 0, files: 0, growth: 0 }

const handler = createUploadHandler({
  storage: diskStorage({ directory }),
  maxBytes: 2 ** 40,
  authorize: () => 'bench',
  onComplete: () => void figures.files++,
})
const tus = new Server({
  path: '/tus',
  datastore: new FileStore({ directory }),
  onUploadFinish: async () => (figures.files++, {}),
})

const far =
  (answer: Handler): Handler =>
  async (request, response) => {
    figures.requests++
    if (Number(delay) > 0) await sleep(Number(delay))
    await answer(request, response)
  }

const plain = (take: (body: NodeJS.ReadableStream) => Promise<void>): Handler =>
  far(async (request, response) => {
    await take(request)
    figures.files++
    response.end('{}')
  })

const { url } = await serve({
  '/handler': far(toNodeHandler(handler)),
  '/tus': far((request, response) => tus.handle(request, response)),
  '/file': plain((body) => pipeline(body, createWriteStream(join(directory, randomUUID())))),
  '/sink': plain((body) => finished(body.resume())),
  '/figures': (_, response) => response.end(JSON.stringify(figures)),
  '/': (request, response) =>
    get(pageOrigin + request.url, (page) => page.pipe(response.writeHead(page.statusCode!, page.headers))),
})

const atRest = process.memoryUsage.rss()
setInterval(() => (figures.growth = Math.max(figures.growth, process.memoryUsage.rss() - atRest)), 20)
console.log(`${url}/`)
