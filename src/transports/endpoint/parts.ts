import { SAMPLE_BYTES, type PartsPlan } from '../../utils/endpointProtocol'
import { untilStored } from '../abortable'
import { UNCONFIRMED_PERCENT } from '../adapter'
import { sendInParallel, type PartsJob } from '../parallelParts'
import { putSigned } from '../s3/bucket'
import type { S3SignedRequest } from '../s3/types'
import type { Attempt } from './Attempt'
import { bytesOf, md5Of, sha256Of } from './checksums'
import { ask, request } from './exchange'
import { RequestLimit } from './RequestLimit'

interface Part {
  offset: number
  size: number
}

type Send = PartsJob<Part>['send']

function toBucket({ options, file, description: { token } }: Attempt): Send {
  return async ({ offset, size }, signal, onSent) => {
    const body = file.slice(offset, offset + size)
    const json = { token, offset, size, md5: await md5Of(body, signal) }
    await putSigned((await ask(options, 'sign', { json, signal })) as S3SignedRequest, body, signal, onSent)
    return true
  }
}

function toHandler({ options, file, description: { token } }: Attempt, putBack: (part: Part) => void): Send {
  const limit = RequestLimit.of(options.endpoint)
  return async (part, signal, onSent) => {
    const { offset, size } = part
    const body = file.slice(offset, offset + size)
    const sha256 = await sha256Of(body)
    const query = `token=${token}&offset=${offset}&size=${size}${sha256 ? `&sha256=${sha256}` : ''}`
    try {
      await request(options, 'part', { query, body, signal, onSent })
      limit.noteSuccess(size)
      return true
    } catch (thrown) {
      if (signal.aborted || !limit.noteFailure(size, thrown)) throw thrown
      putBack(part)
      return false
    }
  }
}

function sendMissing(attempt: Attempt, { missing, partSize }: PartsPlan): Promise<void> {
  const { options, file, context } = attempt
  const limit = RequestLimit.of(options.endpoint)
  const gaps: Part[] = missing.map(([start, end]) => ({ offset: start, size: end - start }))

  function takeNext(): Part {
    const gap = gaps.shift()!
    const size = Math.min(gap.size, partSize ?? limit.bytes)
    if (size < gap.size) gaps.unshift({ offset: gap.offset + size, size: gap.size - size })
    return { offset: gap.offset, size }
  }

  return sendInParallel(context, {
    fileSize: file.size,
    heldBytes: gaps.reduce((held, { size }) => held - size, file.size),
    // Six parts that are too large for a proxy would all be sent for nothing.
    isWary: context.checkpoint !== undefined || (!partSize && !limit.isProven),
    hasNext: () => gaps.length > 0,
    takeNext,
    send: partSize ? toBucket(attempt) : toHandler(attempt, (part) => gaps.unshift(part)),
  })
}

/** Asks what the server lacks of the file, sends that, and resolves with the answer to `complete`. */
export async function sendInParts(attempt: Attempt): Promise<unknown> {
  const { options, file, context, description } = attempt
  const { signal } = context
  context.sharing?.holdSlot(true)
  const [bytes] = await Promise.all([bytesOf(file.slice(0, SAMPLE_BYTES)), untilStored(context)])
  await sendMissing(attempt, (await ask(options, 'begin', { json: description, bytes, signal })) as PartsPlan)
  // Short of 100, so that a reply that never comes is a stall. While the handler works, it keeps saying so.
  const onHeartbeat = (): void => context.onProgress(UNCONFIRMED_PERCENT, 100)
  return ask(options, 'complete', { json: { token: description.token }, signal, onHeartbeat })
}
