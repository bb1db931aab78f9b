// The protocol has no word for "finished", and a finish hook may answer with any status. So only the text of a
// reply tells a server's own refusal from its hook's. Text that is not known here never counts as success.
import type { UploadError } from '../UploadError'
import { CONFLICT, SERVER_ERROR } from './replies'

/** How tusd 2, tusd 1, @tus/server and tusdotnet say that another request holds the upload. */
const BUSY =
  /ERR_UPLOAD_LOCKED|file currently locked|failed to acquire lock before timeout|^File \S+ is currently being updated/
/** How tusdotnet and Supabase refuse a PATCH of an upload that they have stored. */
const ALREADY_STORED = /^(Upload is already complete|The resource already exists)\.?$/
/** Supabase's answer to any request for a name that an object has. */
const NAME_TAKEN = /^The resource already exists\.?$/
/** S3's words, passed on by @tus/s3-store. */
const NO_MULTIPART_UPLOAD = /The specified (multipart )?upload does not exist|NoSuchUpload/
/** Cloudflare Stream and Vimeo run no hook of the app's, and do not say what they do with an empty PATCH. */
const VIDEO_HOSTS = /(^|\.)(api\.cloudflare\.com|cloudflarestream\.com|videodelivery\.net|vimeo\.com)$/

function textOf({ body = '' }: UploadError): string {
  return (typeof body === 'string' ? body : JSON.stringify(body)).trim()
}

export function isBusy(error: UploadError): boolean {
  return BUSY.test(textOf(error))
}

export function saysNameIsTaken(error: UploadError): boolean {
  return NAME_TAKEN.test(textOf(error))
}

/** Whether the server turned a PATCH away before reading it, as it does when a browser repeats one by itself. */
export function isOutOfStep(error: UploadError): boolean {
  const text = textOf(error)
  return isBusy(error) || (error.status === CONFLICT && (text === '' || /offset/i.test(text)))
}

export function saysAlreadyStored(error: UploadError): boolean {
  return ALREADY_STORED.test(textOf(error))
}

/** @tus/s3-store reports the full offset both for a finished upload and for one that S3 has expired. */
export function saysPartsAreGone(error: UploadError): boolean {
  return error.status === SERVER_ERROR && NO_MULTIPART_UPLOAD.test(textOf(error))
}

export function isOffsetProofEnough(url: string): boolean {
  return VIDEO_HOSTS.test(new URL(url).hostname)
}
