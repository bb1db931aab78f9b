import { MOST_IDS, UPLOAD_ID, type EndpointResult } from '../../utils/endpointProtocol'
import { toHex } from '../../utils/hex'
import { relativePathOf } from '../../utils/relativePath'
import type { Checkpoint, HandlerAdapter, InternalContext } from '../adapter'
import { insist } from '../insist'
import { namingAt } from '../namingAt'
import { UploadError } from '../UploadError'
import type { Attempt } from './Attempt'
import { closeBatch, fitsInBatch, sendInBatch } from './batch'
import { ask } from './exchange'
import type { EndpointOptions } from './options'
import { sendInParts } from './parts'

/** The upload's random name. With the user, it gives the id, so a repeat finds the same upload. */
function tokenFor(file: File, { checkpoint, saveCheckpoint, abandon }: InternalContext): string {
  if (typeof checkpoint?.token === 'string') {
    if (checkpoint.size === file.size) return checkpoint.token
    // The app has put another file in this one's place.
    abandon?.(checkpoint)
  }
  const token = toHex(crypto.getRandomValues(new Uint8Array(16)))
  saveCheckpoint({ token, size: file.size })
  return token
}

/** A file is done only on the handler's word. */
function asResult(body: unknown, file: File): EndpointResult {
  const { id, name, size, type, verified, reply } = Object(body) as EndpointResult
  if (UPLOAD_ID.test(id) && size === file.size) return { id, name, size, type, verified, reply }
  throw new UploadError('http', "The server's answer does not say that the file is stored", { body })
}

export function createAdapter(options: EndpointOptions): HandlerAdapter<EndpointResult> {
  async function upload(file: File, context: InternalContext): Promise<EndpointResult> {
    context.signal.throwIfAborted()
    const { name, type, size } = file
    const token = tokenFor(file, context)
    const description = { token, name, type, size, relativePath: relativePathOf(file), data: context.data }
    const attempt: Attempt = { options, file, context, description }
    // A batch gives no answer if it had to be broken up, for another file's cancel or a proxy's limit.
    while (fitsInBatch(attempt)) {
      const answer = await sendInBatch(attempt)
      if (answer) return asResult(answer.body, file)
    }
    closeBatch(attempt)
    return asResult(await sendInParts(attempt), file)
  }

  async function discard({ token }: Checkpoint): Promise<void> {
    if (token) await insist((signal) => ask(options, 'discard', { json: { token }, signal }))
  }

  async function renew(given: readonly string[]): Promise<void> {
    const waiting = given.filter((id) => UPLOAD_ID.test(id))
    while (waiting.length > 0) {
      const ids = waiting.splice(0, MOST_IDS)
      await insist((signal) => ask(options, 'renew', { json: { ids }, signal }))
    }
  }

  return Object.assign(upload, { discard, renew, toStored: namingAt(options.endpoint) })
}
