import { Refusal, serverFault } from '../http/replies'
import { isResponse, replyMeantBy, SIGN_IN } from '../http/thrownReplies'

export type UserId = string | number | bigint

export type Nobody = null | undefined | false

const NOBODY: unknown[] = [undefined, null, false, '']

/** What `String(id)` makes of no id. Everyone without one would share that folder. */
const STRINGIFIED_NON_ID = /^(undefined|null|NaN|\[object \w+\])$/

export function isUserId(value: unknown): value is UserId {
  if (typeof value === 'string') return !STRINGIFIED_NON_ID.test(value)
  // Past the safe range, two users' numbers can be the same.
  return Number.isSafeInteger(value) || typeof value === 'bigint'
}

const isRedirect = (reply: Response | undefined): boolean => !!reply && reply.status >= 300 && reply.status < 400

/** As from `onComplete: () => fetch(…)`. Its headers and its errors are another server's, and not for the client. */
export const wasFetched = (response: Response): boolean => response.url !== ''

/** The app's own error reply goes out as it is, unless the adapter would read it as "send the file afresh". */
function asRefusal(reply: Response | undefined): Response | undefined {
  if (!reply || wasFetched(reply) || reply.status < 400) return undefined
  return reply.status === 404 ? new Response(reply.body, { status: 403, headers: reply.headers }) : reply
}

const signedOut = (): Refusal => new Refusal(401, SIGN_IN)

/** Gives the user, or the reply with which `authorize` refused. */
export async function identify<TUser extends UserId>(
  authorize: (request: Request) => TUser | Nobody | Promise<TUser | Nobody>,
  request: Request,
): Promise<{ user: TUser } | { refusal: Response }> {
  let user: TUser | Nobody
  try {
    user = await authorize(request)
  } catch (thrown) {
    const meant = replyMeantBy(thrown)
    const refusal = asRefusal(meant)
    if (refusal) return { refusal }
    throw isRedirect(meant) ? signedOut() : serverFault('`authorize` threw.', thrown)
  }
  if (NOBODY.includes(user)) throw signedOut()
  if (isUserId(user)) return { user }
  // An object may be a whole session, which is not for the log.
  const given = typeof user === 'object' ? 'an object' : String(user)
  throw serverFault("`authorize` must give the user's id, as a string or a whole number, or nothing. It gave:", given)
}

/** Runs a callback that may refuse a file. Gives what `read` makes of its result, or the reply with which it refused. */
export async function askApp<T>(
  callback: () => unknown,
  read: (result: unknown) => T | Promise<T>,
  ifItFails: string,
): Promise<{ value: T } | { refusal: Response }> {
  try {
    const result = await callback()
    // A redirect ends as a fault: the browser would follow it, and take that page for the reply.
    if (isResponse(result) && !result.ok) throw result
    return { value: await read(result) }
  } catch (thrown) {
    const refusal = asRefusal(replyMeantBy(thrown))
    if (refusal) return { refusal }
    throw serverFault(ifItFails, thrown)
  }
}
