import { randomUUID } from 'node:crypto'
import { rm } from 'node:fs/promises'
import type { IncomingMessage } from 'node:http'
import { join } from 'node:path'
import { finished, Transform, type Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import busboy from 'busboy'
import { writeAndHash } from './hashing'
import { refuse, sendJson, type Handler } from './http'

export interface StorageOptions {
  folder: string
  maxBytes: number
}

interface Receipt {
  name?: string
  size: number
  sha256: string
}

class TooLargeError extends Error {}

/** The request's body, as a stream that can fail without closing the connection that the reply needs. */
function limitedBody(request: IncomingMessage, maxBytes: number): Readable {
  if (Number(request.headers['content-length']) > maxBytes) throw new TooLargeError()
  let bytes = 0
  const body = new Transform({
    transform(chunk: Buffer, _encoding, done) {
      bytes += chunk.length
      done(bytes > maxBytes ? new TooLargeError() : null, chunk)
    },
  })
  finished(request, (error) => error && body.destroy(error))
  return request.pipe(body)
}

async function store(content: Readable, path: string): Promise<Receipt> {
  const { size, digest } = await writeAndHash(content, path, 'sha256')
  return { size, sha256: digest }
}

async function storeForm(request: IncomingMessage, maxBytes: number, path: string): Promise<Receipt> {
  const form = busboy({ headers: request.headers, defParamCharset: 'utf8', preservePath: true, limits: { files: 1 } })
  let storing: Promise<Receipt | undefined> | undefined
  form.on('filesLimit', () => form.destroy(new Error('The form holds more than one file.')))
  form.on('file', (_field, content, { filename }) => {
    storing = store(content, path).then(
      (receipt) => ({ name: filename, ...receipt }),
      (error) => void form.destroy(error),
    )
  })
  await pipeline(limitedBody(request, maxBytes), form).finally(() => storing)
  const receipt = await storing
  if (!receipt) throw new Error('The form holds no file that could be stored.')
  return receipt
}

/** Takes one file, as a form or as the raw body, and answers with its SHA-256. */
export function createPlainHandler({ folder, maxBytes }: StorageOptions): Handler {
  return async (request, response) => {
    if (request.method !== 'POST' && request.method !== 'PUT') {
      response.setHeader('Allow', 'POST, PUT')
      return refuse(request, response, 405, 'Send a file with POST or PUT.')
    }
    // The sender's file name is never part of a path.
    const id = randomUUID()
    const path = join(folder, id)
    try {
      const isForm = request.headers['content-type']?.startsWith('multipart/form-data')
      const receipt = await (isForm ? storeForm(request, maxBytes, path) : store(limitedBody(request, maxBytes), path))
      sendJson(response, 200, { id, ...receipt })
    } catch (error) {
      await rm(path, { force: true })
      if (error instanceof TooLargeError)
        refuse(request, response, 413, `The body is over the limit of ${maxBytes} bytes.`)
      else refuse(request, response, 400, (error as Error).message)
    }
  }
}
