import { PROTOCOL, REQUEST_TYPE, type Operation } from '../utils/endpointProtocol'
import { answerEach } from './http/answers'
import { openFrame, readFrames } from './http/frames'
import { jsonReply, Refusal } from './http/replies'
import { checkIsWebRequest, refuseForgery } from './http/request'
import { identify } from './rules/appCallbacks'
import { scopeOf, type Call, type Settings } from './settings'
import { renew } from './uploads/claims'
import { download, notFound } from './uploads/download'
import { OPERATIONS } from './uploads/operations'
import { receivePart } from './uploads/receivePart'
import { findFinished, isOwnedBy } from './uploads/record'

interface Route {
  methods: string[]
  answer: (call: Call, request: Request) => Promise<Response>
}

async function serveOwnFile(call: Call, request: Request, id: string): Promise<Response> {
  const record = await findFinished(call.store, id)
  if (!record || !isOwnedBy(record, call.user)) throw notFound()
  // A failure has been logged, and is no reason to withhold the file.
  await renew(call, record).catch(() => {})
  return download(call, record, request)
}

async function answerPart(call: Call, request: Request): Promise<Response> {
  await receivePart(call, request)
  return jsonReply(JSON.stringify({ received: true }))
}

async function answerFrames(call: Call, request: Request, operation: Operation): Promise<Response> {
  const frames = await readFrames(request)
  if (operation !== 'files' && frames[1]) throw new Refusal(400, 'Only `files` takes more than one frame.')
  return answerEach(frames.map(async (frame) => OPERATIONS[operation](call, await openFrame(frame))))
}

/** By the end of the path, since the handler does not know where it is mounted. */
function routeOf([group = '', name = '']: string[]): Route {
  if (group === 'files')
    return { methods: ['GET', 'HEAD'], answer: (call, request) => serveOwnFile(call, request, name) }
  if (group === PROTOCOL && name === 'part') return { methods: ['PUT'], answer: answerPart }
  if (group === PROTOCOL && Object.hasOwn(OPERATIONS, name)) {
    const methods = [name === 'files' ? 'PUT' : 'POST']
    return { methods, answer: (call, request) => answerFrames(call, request, name as Operation) }
  }
  if (/^v\d+$/.test(group) && group !== PROTOCOL)
    throw new Refusal(400, `This handler speaks the protocol ${PROTOCOL}.`)
  throw new Refusal(404, 'The upload handler has no such route. It answers `endpoint` and `endpointAdapter`.')
}

export async function answer(settings: Settings, request: Request): Promise<Response> {
  checkIsWebRequest(request)
  const segments = new URL(request.url).pathname.split('/').filter(Boolean)
  const route = routeOf(segments.slice(-2))
  if (!route.methods.includes(request.method)) {
    const reply = jsonReply(JSON.stringify({ message: `The method must be ${route.methods[0]}.` }), 405)
    reply.headers.set('Allow', route.methods.join(', '))
    return reply
  }
  if (!route.methods.includes('GET')) refuseForgery(request, REQUEST_TYPE)
  const identity = await identify(settings.authorize, request)
  if ('refusal' in identity) return identity.refusal
  const mountedAt = `/${segments.slice(0, -2).join('/')}`
  return route.answer({ ...scopeOf(settings, request), user: identity.user, route: mountedAt }, request)
}
