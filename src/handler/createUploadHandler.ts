import { replyToThrow } from './http/replies'
import { checkIsWebRequest } from './http/request'
import { answer } from './routes'
import type { UserId } from './rules/appCallbacks'
import { scopeOf, settingsFrom, type Settings } from './settings'
import type { ReplyOf, UploadHandler, UploadHandlerOptions } from './types'
import { claim } from './uploads/claims'
import { download, notFound } from './uploads/download'
import { uploadOf } from './uploads/finish'
import { withUpload } from './uploads/lock'
import { findFinished, isUploadId, removeUpload } from './uploads/record'
import { sweep } from './uploads/sweep'

async function serveFile(settings: Settings, id: string, request: Request): Promise<Response> {
  checkIsWebRequest(request)
  const scope = scopeOf(settings, request)
  const record = await findFinished(scope.store, id)
  if (!record) throw notFound()
  return download(scope, record, request)
}

/** The server's half of `endpoint`: it checks each file and stores it once. It keeps nothing in memory. */
export function createUploadHandler<
  TUser extends UserId = string,
  TData = unknown,
  TResult = undefined,
  TSentData = TData,
>(
  options: UploadHandlerOptions<TUser, TData, TResult, TSentData>,
): UploadHandler<TUser, TData, ReplyOf<Awaited<TResult>>, TSentData>
export function createUploadHandler(options: UploadHandlerOptions<UserId>): UploadHandler<UserId> {
  const settings = settingsFrom(options)
  const scope = scopeOf(settings)
  const methods: Pick<UploadHandler<UserId>, keyof UploadHandler> = {
    async get(id) {
      const record = await findFinished(scope.store, id)
      return record && uploadOf(scope, record)
    },
    download: (id, request) => serveFile(settings, id, request).catch(replyToThrow),
    claim: (ids, user) => claim(scope, ids, user),
    async delete(id) {
      if (isUploadId(id)) await withUpload(scope, id, async (record) => record && removeUpload(scope.store, record))
    },
    sweep: () => sweep(scope),
  }
  return Object.assign((request: Request) => answer(settings, request).catch(replyToThrow), methods)
}
