import { essenceOf } from '../utils/mimeType'
import { createShapeCheck } from './jsonLimits'
import { Refusal, serverFault } from './replies'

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

/** Any page can post a form or plain text, with the user's cookies. For JSON, the app's CORS rules must agree first. */
export function refuseForgery(request: Request): void {
  const isJson = essenceOf(request.headers.get('content-type') ?? '') === 'application/json'
  if (!isJson && isFromAnotherOrigin(request)) {
    throw new Refusal(403, 'A request from another origin must have the Content-Type application/json.')
  }
}

const bodyTooLarge = (most: number): Refusal => new Refusal(413, `This request may have at most ${most} bytes.`)

async function readText(body: ReadableStream<Uint8Array>, mostBytes: number): Promise<string> {
  const reader = body.getReader()
  const decoder = new TextDecoder()
  const checkShape = createShapeCheck()
  let text = ''
  let bytes = 0
  // The rest is left unread and not cancelled: some servers would cut the connection before the reply is out.
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    bytes += chunk.value.byteLength
    if (bytes > mostBytes) throw bodyTooLarge(mostBytes)
    const piece = decoder.decode(chunk.value, { stream: true })
    checkShape(piece)
    text += piece
  }
  return text + decoder.decode()
}

export async function readJson({ body, bodyUsed, headers }: Request, mostBytes: number): Promise<unknown> {
  if (Number(headers.get('content-length')) > mostBytes) throw bodyTooLarge(mostBytes)
  if (bodyUsed) throw serverFault("The request's body was read already.", 'Leave it to the handler.')
  try {
    return JSON.parse(body ? await readText(body, mostBytes) : '')
  } catch (thrown) {
    throw thrown instanceof Refusal ? thrown : new Refusal(400, 'The body must be JSON.')
  }
}
