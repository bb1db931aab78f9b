import { LARGEST_PART } from '../../utils/endpointProtocol'
import { damaged } from '../http/frames'
import { lost, partDoesNotFit, Refusal } from '../http/replies'
import { bodyOf, bodyTooLarge } from '../http/request'
import { parseInput } from '../rules/input'
import type { Call } from '../settings'
import { merged } from '../storage/ranges'
import type { Part } from '../storage/Store'
import { PartAddress } from './input'
import { withUpload } from './lock'
import { idFor, readRecord, saveRecord, type UploadRecord } from './record'

/** Parts that do not touch each lengthen the record. The adapter leaves a handful. */
const MOST_RANGES = 1000

/** The ranges that the record holds with this part, or nothing if it has these bytes already. */
function rangesWith(record: UploadRecord | undefined, { offset, size }: Part) {
  if (record?.state === 'finished') return undefined
  if (!record?.parts?.held) throw lost()
  const { held } = record.parts
  if (offset + size > record.size) throw partDoesNotFit()
  if (held.some(([start, end]) => start <= offset && offset + size <= end)) return undefined
  const ranges = merged([...held, [offset, offset + size]])
  if (ranges.length > MOST_RANGES) throw new Refusal(400, `An upload may have at most ${MOST_RANGES} gaps.`)
  return ranges
}

/** Streams a part to the storage. It counts only once it is whole, checked and flushed. */
export async function receivePart(call: Call, request: Request): Promise<void> {
  const { store } = call
  if (Number(request.headers.get('content-length')) > LARGEST_PART) throw bodyTooLarge(LARGEST_PART)
  const { token, sha256, ...part } = parseInput(PartAddress, Object.fromEntries(new URL(request.url).searchParams))
  if (!store.stagePart) throw new Refusal(400, 'This storage takes its parts at signed URLs.')
  const id = await idFor(call.user, token)
  // For its refusals, which come before the body is read.
  rangesWith(await readRecord(store, id), part)

  const staged = await store.stagePart(bodyOf(request, part.size))
  try {
    // Next.js's proxy cuts a body that is over its limit, and says nothing.
    if (staged.size < Number(request.headers.get('content-length'))) throw bodyTooLarge(staged.size)
    if (staged.size !== part.size || (sha256 && sha256 !== staged.sha256)) throw damaged()
    await withUpload(call, id, async (record) => {
      const held = rangesWith(record, part)
      if (!record || !held) return
      await staged.commit(record, part.offset)
      const verified = record.verified && sha256 !== undefined
      await saveRecord(call.store, { ...record, parts: { held }, verified })
    })
  } finally {
    await staged.drop()
  }
}
