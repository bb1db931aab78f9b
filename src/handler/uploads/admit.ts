// Decides whether a new file is taken, and where it is kept.
import { beginsAsUtf8 } from '../../utils/beginsAsUtf8'
import { sha256Hex } from '../../utils/hex'
import { faultInData } from '../../utils/json'
import { Refusal, serverFault, tooLarge } from '../http/replies'
import { askApp, type UserId } from '../rules/appCallbacks'
import { nameForDownload, safePath } from '../rules/fileNames'
import { checkedType } from '../rules/fileType'
import { asPrefix, isUsableFolder } from '../rules/folders'
import type { Call, Settings } from '../settings'
import type { NewUpload } from '../types'
import type { Description } from './input'
import { removeUpload, type UploadRecord } from './record'

export interface Arrival {
  id: string
  file: Description
  /** The file's first bytes. */
  sample: Uint8Array<ArrayBuffer>
}

async function checkedData({ data: schema }: Settings, data: unknown): Promise<unknown> {
  if (!schema) return data
  const result = await schema['~standard'].validate(data)
  if (result.issues) {
    const [{ message, path = [] } = { message: 'Not valid' }] = result.issues
    const place = ['data', ...path.map((step) => String(typeof step === 'object' ? step.key : step))].join('.')
    throw new Refusal(422, `${message} (${place})`)
  }
  // Otherwise `get` would give something else than `beforeUpload` got.
  const fault = faultInData({ output: result.value })
  if (fault) throw serverFault('The schema for `data` must give JSON.', fault)
  return result.value
}

async function folderFor({ beforeUpload }: Settings, upload: NewUpload<UserId>): Promise<string | Response> {
  const answer = await askApp(
    () => beforeUpload?.(upload),
    (result): unknown => (result === false ? result : (Object(result).folder ?? '')),
    '`beforeUpload` failed.',
  )
  if ('refusal' in answer) return answer.refusal
  if (isUsableFolder(answer.value)) return asPrefix(answer.value)
  if (typeof answer.value === 'string') throw new Refusal(422, 'The name of the folder for this file cannot be used.')
  throw serverFault(
    '`beforeUpload` must give nothing, `{ folder }` with a string, or a Response. It gave:',
    answer.value,
  )
}

/** The record of a new upload, not yet saved, or the app's refusal. */
async function admit(
  { settings, store, user, route }: Call,
  { id, file, sample }: Arrival,
): Promise<UploadRecord | Response> {
  const { size } = file
  if (size > settings.maxBytes) throw tooLarge(settings.maxBytes)
  const name = safePath(nameForDownload(file.name)) || 'file'
  const type = await checkedType({ name, type: file.type }, sample, settings.accept)
  const relativePath = safePath(file.relativePath ?? '') || undefined
  const described = { name, size, type, relativePath, data: await checkedData(settings, file.data) }
  const folder = await folderFor(settings, { ...described, user })
  if (typeof folder !== 'string') return folder
  return {
    version: 1,
    id,
    state: 'unfinished',
    touchedAt: Date.now(),
    user: String(user),
    userType: typeof user as UploadRecord['userType'],
    route,
    key: store.keyPrefix + folder + id,
    ...described,
    utf8: beginsAsUtf8(sample),
    sample: await sha256Hex(sample),
    verified: true,
  }
}

/** A repeat is not admitted again, so it must be of the same file. Call it with the upload's lock. */
export async function recordFor(
  call: Call,
  arrival: Arrival,
  earlier: UploadRecord | undefined,
): Promise<UploadRecord | Response> {
  if (!earlier) return admit(call, arrival)
  // Another handler on this storage admitted it, perhaps under milder rules.
  if (earlier.state === 'unfinished' && earlier.route !== call.route) {
    await removeUpload(call.store, earlier)
    return admit(call, arrival)
  }
  if (earlier.size === arrival.file.size && earlier.sample === (await sha256Hex(arrival.sample))) return earlier
  throw new Refusal(409, 'This upload was begun with another file.')
}
