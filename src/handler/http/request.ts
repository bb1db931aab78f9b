import { essenceOf } from '../../utils/mimeType'
import { createShapeCheck } from './jsonLimits'
import { Refusal, serverFault, Setback } from './replies'

/** In bytes. Room for the list of 10,000 parts. */
export const LARGEST_BODY = 2_000_000
/** Room for a key and an id, or for a long path. */
export const LARGEST_BODY_WITHOUT_PARTS = 16_000

function isFromAnotherOrigin({ headers, url }: Request): boolean {
  const site = headers.get('sec-fetch-site')
  if (site) return site === 'cross-site' || site === 'same-site'
  // Browsers send no Sec-Fetch-Site over plain HTTP.
  const origin = headers.get('origin')
  const ownHosts = [new URL(url).host, headers.get('host'), headers.get('x-forwarded-host')]
  return origin !== null && !ownHosts.includes(origin.replace(/^https?:\/\//, ''))
}

export function checkIsWebRequest(request: Request): void {
  if (typeof request.headers.get !== 'function') {
    throw new TypeError('The handler takes a Web Request. For node:http or Express, wrap it in `toNodeHandler`.')
  }
}

/** Any page can post a form or plain text, with the user's cookies. For these types, the app's CORS rules must agree. */
export function refuseForgery(request: Request, type: 'application/json' | 'application/octet-stream'): void {
  if (essenceOf(request.headers.get('content-type') ?? '') !== type && isFromAnotherOrigin(request)) {
    throw new Refusal(403, `A request from another origin must have the Content-Type ${type}.`)
  }
}

export const bodyTooLarge = (most: number): Refusal => new Refusal(413, `This request may have at most ${most} bytes.`)

const cutShort = (): never => {
  throw new Setback(400, 'The request ended before its body did.')
}

/** The body, piece by piece. One that says it is too large is refused at once, and any other when it proves to be. */
export function bodyOf({ body, bodyUsed, headers }: Request, mostBytes: number): AsyncIterable<Uint8Array> {
  if (Number(headers.get('content-length')) > mostBytes) throw bodyTooLarge(mostBytes)
  if (bodyUsed) throw serverFault("The request's body was read already.", 'Leave it to the handler.')
  return piecesOf(body, mostBytes)
}

async function* piecesOf(body: ReadableStream<Uint8Array> | null, mostBytes: number): AsyncGenerator<Uint8Array> {
  const reader = body?.getReader()
  let bytes = 0
  // The rest is left unread and not cancelled: some servers would cut the connection before the reply is out.
  while (reader) {
    const { done, value } = await reader.read().catch(cutShort)
    if (done) return
    bytes += value.byteLength
    if (bytes > mostBytes) throw bodyTooLarge(mostBytes)
    yield value
  }
}

export async function parseJson(pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<unknown> {
  const decoder = new TextDecoder()
  const checkShape = createShapeCheck()
  let text = ''
  try {
    for await (const bytes of pieces) {
      const piece = decoder.decode(bytes, { stream: true })
      checkShape(piece)
      text += piece
    }
    return JSON.parse(text + decoder.decode())
  } catch (thrown) {
    throw thrown instanceof Refusal ? thrown : new Refusal(400, 'The body must be JSON.')
  }
}
