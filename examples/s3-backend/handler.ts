import type { IncomingMessage, ServerResponse } from 'node:http'
import { json } from 'node:stream/consumers'
import { refusal, type Signer } from './signer'

/** Room for the list of 10,000 parts. */
const LARGEST_BODY = 2_000_000

type Failure = Error & { status?: number; $metadata?: { httpStatusCode?: number } }

/** S3's own status goes on to the browser: its 404 is how the adapter learns that an upload is gone. */
function statusOf({ status, $metadata }: Failure): number {
  const code = status ?? $metadata?.httpStatusCode ?? 0
  return code >= 400 ? code : 502
}

/** Serves `POST …/<name of a signer function>`. `userOf` is your sign-in check, and gives the user's id. */
export function signingHandler(signer: Signer, userOf: (request: IncomingMessage) => string | undefined) {
  async function answer(request: IncomingMessage): Promise<unknown> {
    const name = request.url?.split('/').pop() ?? ''
    if (request.method !== 'POST' || !Object.hasOwn(signer, name)) throw refusal(405, 'There is no such operation.')
    const user = userOf(request)
    if (!user) throw refusal(401, 'Sign in to upload.')
    if (!(Number(request.headers['content-length']) <= LARGEST_BODY)) throw refusal(413, 'The request is too large.')
    const input = await json(request).catch(() => undefined)
    if (!input) throw refusal(400, 'The request must be JSON.')
    return signer[name as keyof Signer](input as never, user)
  }

  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const [status, body] = await answer(request).then(
      (reply) => [200, reply] as const,
      (error: Failure) => [statusOf(error), { message: error.message || error.name }] as const,
    )
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body))
  }
}
