import type { EndpointResult } from '../../utils/endpointProtocol'
import { copyJson } from '../../utils/json'
import { bodyOfReply, logFault } from '../http/replies'
import { isResponse } from '../http/thrownReplies'
import { askApp, type UserId } from '../rules/appCallbacks'
import type { Scope } from '../settings'
import { outlastingRequest, requestEnded } from '../storage/deadline'
import { streamOf } from '../storage/streamOf'
import type { Upload } from '../types'
import { removeUpload, saveRecord, userOf, type UploadRecord } from './record'

/** An app may read the file after the request has ended, as in a job that `onComplete` starts. */
export function uploadOf({ store, deadline }: Scope, record: UploadRecord): Upload<UserId> {
  const { id, key, name, size, type, relativePath, data } = record
  const stream = () => streamOf(store, outlastingRequest(deadline), key)
  return { id, key, name, size, type, relativePath, data: copyJson(data), user: userOf(record), stream }
}

export function resultOf({ id, name, size, type, verified, reply }: UploadRecord): EndpointResult {
  return { id, name, size, type, verified, reply }
}

/** The browser tries again after the others, so the file stays for that. */
const isFinal = ({ status }: Response): boolean => status < 500 && status !== 408 && status !== 429

/** The app has taken the file by now, so a result that cannot be sent must not make `onComplete` run again. */
async function replyOf(result: unknown): Promise<unknown> {
  try {
    return isResponse(result) ? await bodyOfReply(result) : copyJson(result)
  } catch (thrown) {
    logFault('The result of `onComplete` is not JSON, so the browser gets no `reply`.', thrown)
    return undefined
  }
}

/** Asks the app about a file that is stored whole. Call it with the upload's lock. */
export async function finish(scope: Scope, record: UploadRecord): Promise<EndpointResult | Response> {
  const { settings, store, deadline } = scope
  // The file may have been cancelled, and `discard` could not take it back from the app.
  if (deadline.request?.signal.aborted) throw requestEnded()
  const answer = await askApp(
    () => settings.onComplete?.(uploadOf(scope, record)),
    replyOf,
    `\`onComplete\` failed for ${record.id}.`,
  )
  if ('refusal' in answer) {
    if (isFinal(answer.refusal)) await removeUpload(store, record)
    return answer.refusal
  }
  const awaitsClaim = settings.claimWithin !== undefined
  const finished: UploadRecord = { ...record, state: 'finished', parts: undefined, reply: answer.value, awaitsClaim }
  return resultOf(await saveRecord(store, finished))
}
