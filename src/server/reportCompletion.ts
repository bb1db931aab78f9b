import { isJson, jsonReply } from '../handler/http/replies'
import { isResponse } from '../handler/http/thrownReplies'
import { askApp, wasFetched, type UserId } from '../handler/rules/appCallbacks'
import type { S3CompletedUpload, S3HandlerOptions } from './options'

async function replyOf(result: unknown, size: number): Promise<Response> {
  if (!isResponse(result)) return jsonReply(JSON.stringify(result) ?? JSON.stringify({ size }))
  const text = await result.clone().text()
  // The adapter takes nothing but JSON for a success.
  if (!isJson(text)) return jsonReply(JSON.stringify(text || { size }))
  return wasFetched(result) ? jsonReply(text) : result
}

/** Runs `onComplete`, and makes the reply to `complete` of its result. */
export async function reportCompletion<TUser extends UserId>(
  onComplete: S3HandlerOptions<TUser>['onComplete'],
  upload: S3CompletedUpload<TUser>,
): Promise<Response> {
  const answer = await askApp(
    () => onComplete?.(upload),
    (result) => replyOf(result, upload.size),
    `\`onComplete\` failed for ${upload.key}.`,
  )
  return 'refusal' in answer ? answer.refusal : answer.value
}
