/** Ends a request with a status. Its message goes to the client, so it never quotes S3, the app or the request. */
export class Refusal extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

/** A refusal that the client's next attempt can overcome, though its status would not say so. */
export class Setback extends Refusal {}

/** `s3Adapter` starts afresh on a 404, so `createS3Handler` uses that status for nothing else. */
export const gone = (): Refusal => new Refusal(404, 'The storage no longer has this upload.')

/** The same, for `endpointAdapter`, whose next attempt begins the upload again. */
export const lost = (): Setback => new Setback(404, gone().message)

export const TIMED_OUT = 504
export const STORAGE_FULL = 507

export const tooLarge = (maxBytes: number): Refusal => new Refusal(413, `A file may have at most ${maxBytes} bytes.`)

export const wrongSize = (): Refusal => new Refusal(400, 'The file does not have the size that was stated.')

export const partDoesNotFit = (): Refusal => new Refusal(400, 'This part does not fit in the size that was stated.')

export const wrongType = (): Refusal => new Refusal(415, 'This type of file is not accepted.')

export function logFault(what: string, cause: unknown): void {
  console.error(`machine-dropzone/server: ${what}`, cause)
}

/** Tells the server's log what went wrong, and the client only that something did. */
export function serverFault(what: string, cause: unknown): Refusal {
  logFault(what, cause)
  return new Refusal(500, 'The server could not handle the upload.')
}

export function storageFault(what: string, cause: unknown): Refusal {
  logFault(what, cause)
  return new Refusal(502, 'The server could not use its storage.')
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** Parsed, if it is JSON. */
export async function bodyOfReply(reply: Response): Promise<unknown> {
  const text = await reply.clone().text()
  return isJson(text) ? JSON.parse(text) : text || undefined
}

export function jsonReply(json: string, status = 200): Response {
  const headers = new Headers({ 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
  if (status === 405) headers.set('Allow', 'POST')
  return new Response(json, { status, headers })
}

export function replyToThrow(thrown: unknown): Response {
  const { status, message } = thrown instanceof Refusal ? thrown : serverFault('The request failed.', thrown)
  return jsonReply(JSON.stringify({ message, retry: thrown instanceof Setback || undefined }), status)
}
