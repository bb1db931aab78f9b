import type { EndpointResult } from '../../utils/endpointProtocol'
import { copyJson } from '../../utils/json'
import { bodyOfReply } from '../http/replies'
import { isResponse } from '../http/thrownReplies'
import { askApp, type UserId } from '../rules/appCallbacks'
import type { Scope } from '../settings'
import { outlastingRequest } from '../storage/deadline'
import { streamOf } from '../storage/streamOf'
import type { Upload } from '../types'
import { removeUpload, saveRecord, userOf, type UploadRecord } from './record'

/** An app may read the file after the request has ended, as in a job that `onComplete` starts. */
export function uploadOf({ lastingStore, deadline }: Scope, record: UploadRecord): Upload<UserId> {
  const { id, key, name, size, type, relativePath, data } = record
  const stream = () => streamOf(lastingStore, outlastingRequest(deadline), key)
  return { id, key, name, size, type, relativePath, data: copyJson(data), user: userOf(record), stream }
}

export function resultOf({ id, name, size, type, verified, reply }: UploadRecord): EndpointResult {
  return { id, name, size, type, verified, reply }
}

/** The browser tries again after the others, so the file stays for that. */
const isFinal = ({ status }: Response): boolean => status < 500 && status !== 408 && status !== 429

/** Asks the app about a file that is stored whole. Call it with the upload's lock. */
export async function finish(scope: Scope, record: UploadRecord): Promise<EndpointResult | Response> {
  const { settings, lastingStore } = scope
  const answer = await askApp(
    () => settings.onComplete?.(uploadOf(scope, record)),
    (result) => (isResponse(result) ? bodyOfReply(result) : copyJson(result)),
    `\`onComplete\` failed for ${record.id}.`,
  )
  if ('refusal' in answer) {
    if (isFinal(answer.refusal)) await removeUpload(lastingStore, record)
    return answer.refusal
  }
  const awaitsClaim = settings.claimWithin !== undefined
  const finished: UploadRecord = { ...record, state: 'finished', parts: undefined, reply: answer.value, awaitsClaim }
  return resultOf(await saveRecord(lastingStore, finished))
}
