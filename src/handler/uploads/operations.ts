// What the handler does for each frame. Any of these may be asked twice, also at the same time.
import { SAMPLE_BYTES, type EndpointResult, type Operation, type PartsPlan } from '../../utils/endpointProtocol'
import { sha256Hex } from '../../utils/hex'
import type { Message } from '../http/frames'
import { lost, Refusal, Setback, wrongSize } from '../http/replies'
import { isResponse } from '../http/thrownReplies'
import { parseInput } from '../rules/input'
import type { Call, Scope } from '../settings'
import { gapsIn } from '../storage/ranges'
import { streamOf } from '../storage/streamOf'
import { recordFor } from './admit'
import { renew } from './claims'
import { finish, resultOf } from './finish'
import { Description, Ids, PartToSign, Token } from './input'
import { withUpload } from './lock'
import { findFinished, idFor, isOwnedBy, readRecord, removeUpload, saveRecord, type UploadRecord } from './record'

async function storeWhole(call: Call, { json, bytes, isVerified }: Message): Promise<EndpointResult | Response> {
  const { store, user } = call
  const file = parseInput(Description, json)
  if (bytes.length !== file.size) throw wrongSize()
  const id = await idFor(user, file.token)
  return withUpload(call, id, async (earlier) => {
    const record = await recordFor(call, { id, file, sample: bytes.subarray(0, SAMPLE_BYTES) }, earlier)
    if (isResponse(record)) return record
    if (record.state === 'finished') return resultOf(record)
    // The record comes first, so that no file is ever stored that `sweep` cannot find.
    if (record !== earlier) await saveRecord(store, record)
    if (record.parts) await store.dropParts(record)
    await store.writeFile(record, bytes)
    return finish(call, { ...record, verified: isVerified })
  })
}

async function planParts({ store }: Scope, record: UploadRecord): Promise<PartsPlan> {
  const held = record.parts && (await store.heldParts(record))
  if (held) {
    const { parts } = await saveRecord(store, record)
    return { missing: gapsIn(held, record.size), partSize: parts?.partSize }
  }
  if (record.parts) await store.dropParts(record)
  const empty = await saveRecord(store, { ...record, parts: {}, verified: true })
  const parts = await store.startParts(empty)
  await saveRecord(store, { ...empty, parts })
  return { missing: [[0, record.size]], partSize: parts.partSize }
}

async function begin(call: Call, { json, bytes: sample }: Message): Promise<PartsPlan | Response> {
  const { user } = call
  const file = parseInput(Description, json)
  if (file.size === 0) throw new Refusal(400, 'An empty file has no parts.')
  if (sample.length !== Math.min(file.size, SAMPLE_BYTES)) {
    throw new Refusal(400, `The frame must hold the file's first ${SAMPLE_BYTES} bytes.`)
  }
  const id = await idFor(user, file.token)
  return withUpload(call, id, async (earlier) => {
    const record = await recordFor(call, { id, file, sample }, earlier)
    if (isResponse(record)) return record
    return record.state === 'finished' ? { missing: [] } : planParts(call, record)
  })
}

async function sign(call: Call, { json }: Message): Promise<object> {
  const { store } = call
  const { token, md5, ...part } = parseInput(PartToSign, json)
  if (!store.signPart) throw new Refusal(400, 'This storage takes its parts through the handler.')
  const id = await idFor(call.user, token)
  const record = await readRecord(store, id)
  if (!record?.parts) throw lost()
  const signed = await store.signPart(record, part, md5)
  if (!md5 && record.verified) {
    await withUpload(call, id, async (now) => now?.parts && saveRecord(store, { ...now, verified: false }))
  }
  return signed
}

/** The type was checked on the bytes that `begin` brought. The parts may have brought others. */
async function beginsAsAnnounced({ store, deadline }: Scope, { key, size, sample }: UploadRecord): Promise<boolean> {
  const start = streamOf(store, deadline, key, [0, Math.min(size, SAMPLE_BYTES)])
  return (await sha256Hex(await new Response(start).arrayBuffer())) === sample
}

async function complete(call: Call, { json }: Message): Promise<EndpointResult | Response> {
  return withUpload(call, await idFor(call.user, parseInput(Token, json).token), async (record) => {
    if (record?.state === 'finished') return resultOf(record)
    if (!record?.parts || record.route !== call.route) throw lost()
    if (!(await call.store.joinParts(record))) throw new Setback(409, 'The storage does not have all of the parts.')
    if (await beginsAsAnnounced(call, record)) return finish(call, record)
    await removeUpload(call.store, record)
    throw new Refusal(422, 'The file does not begin with the bytes that were announced.')
  })
}

/** A finished file stays, since the app has been told of it. */
async function discard(call: Call, { json }: Message): Promise<object> {
  await withUpload(call, await idFor(call.user, parseInput(Token, json).token), async (record) => {
    if (record?.state === 'unfinished') await removeUpload(call.store, record)
  })
  return {}
}

async function renewOwn(call: Call, { json }: Message): Promise<object> {
  const { ids } = parseInput(Ids, json)
  for (const id of call.settings.claimWithin ? ids : []) {
    const record = await findFinished(call.store, id)
    if (record && isOwnedBy(record, call.user)) await renew(call, record)
  }
  return {}
}

export const OPERATIONS: Record<Operation, (call: Call, message: Message) => Promise<object>> = {
  files: storeWhole,
  begin,
  sign,
  complete,
  discard,
  renew: renewOwn,
}
