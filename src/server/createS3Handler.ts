import { identify, type UserId } from '../handler/rules/appCallbacks'
import { reportCompletion } from './reportCompletion'
import { OPERATIONS } from './operations'
import { settingsFrom, type S3HandlerOptions } from './options'
import { Refusal, replyToThrow } from '../handler/http/replies'
import {
  checkIsWebRequest,
  LARGEST_BODY,
  LARGEST_BODY_WITHOUT_PARTS,
  bodyOf,
  parseJson,
  refuseForgery,
} from '../handler/http/request'

function lastSegmentOf(url: string): string {
  return new URL(url).pathname.split('/').findLast(Boolean) ?? ''
}

/** The backend of `s3Adapter({ endpoint })`. It answers `POST <endpoint>/<operation>`, and never rejects. */
export function createS3Handler<TUser extends UserId = string>(
  options: S3HandlerOptions<TUser>,
): (request: Request) => Promise<Response> {
  const settings = settingsFrom(options)
  const { authorize, onComplete } = options

  async function answer(request: Request): Promise<Response> {
    checkIsWebRequest(request)
    if (request.method !== 'POST') throw new Refusal(405, 'The method must be POST.')
    const name = lastSegmentOf(request.url)
    const operation = OPERATIONS.get(name)
    if (!operation) throw new Refusal(405, 'There is no such operation.')
    refuseForgery(request, 'application/json')
    const identity = await identify(authorize, request)
    if ('refusal' in identity) return identity.refusal
    const { user } = identity
    return operation({
      storage: { ...settings, request },
      user: String(user),
      body: await parseJson(bodyOf(request, name === 'complete' ? LARGEST_BODY : LARGEST_BODY_WITHOUT_PARTS)),
      confirmsPuts: onComplete !== undefined,
      replyToCompletion: (object) => reportCompletion(onComplete, { ...object, user }),
    })
  }

  return (request) => answer(request).catch(replyToThrow)
}
