import { mimeTypeOf } from '../../utils/mimeType'
import { relativePathOf } from '../../utils/relativePath'
import { untilAborted, withGrace } from '../abortable'
import { toUploadError, UploadError } from '../UploadError'
import { runClient, type Outcome } from './client'
import { toHttpUrl } from './http'
import type { UploadNotes } from './notes'
import type { TusAdapterOptions, TusMetadata, UploadUrlOptions } from './options'
import { isHopeless } from './refusals'
import { UploadGone } from './replies'
import { overrunError, type Attempt } from './transfer'

const VISIBLE_ASCII = /^[!-~]+$/

/** What `uploadUrl` last gave for each file, to an attempt that was still running. */
const urlsInUse = new WeakMap<File, string>()

async function metadataFor({ file, data }: Attempt, { metadata }: TusAdapterOptions): Promise<TusMetadata> {
  const extra = typeof metadata === 'function' ? await metadata(file, { data }) : metadata
  const badKey = Object.keys(extra ?? {}).find((key) => !VISIBLE_ASCII.test(key) || key.includes(','))
  if (badKey !== undefined) {
    throw new UploadError('misconfigured', `The tus metadata key "${badKey}" must be ASCII, with no space or comma`)
  }
  const relativePath = relativePathOf(file)
  const filetype = file.type || mimeTypeOf(file) || 'application/octet-stream'
  return { filename: file.name, filetype, ...(relativePath && { relativePath }), ...extra }
}

function checkedUrl(address: unknown, source: string): string {
  const url = typeof address === 'string' || address instanceof URL ? toHttpUrl(String(address)) : undefined
  if (url) return url
  const found = typeof address === 'string' ? `"${address}"` : typeof address
  throw new UploadError('misconfigured', `${source} must be an HTTP URL, not ${found}`)
}

async function resume(attempt: Attempt, { url, overrun }: UploadNotes): Promise<Outcome> {
  if (overrun) throw overrunError()
  return runClient(attempt, { uploadUrl: url })
}

/** The old upload stays in the checkpoint until the new one exists: a person who is signed out can create none. */
function turnTo(attempt: Attempt, notes: UploadNotes, obsolete: string | undefined): void {
  attempt.notes.begin(notes)
  if (obsolete && obsolete !== notes.url) attempt.abandon({ url: obsolete })
}

async function createAtEndpoint(attempt: Attempt, options: TusAdapterOptions, obsolete?: string): Promise<Outcome> {
  const metadata = await untilAborted(attempt.signal, () => metadataFor(attempt, options))
  const endpoint = checkedUrl(options.endpoint, "tusAdapter's `endpoint`")
  return runClient(attempt, { endpoint, metadata, onCreated: (url) => turnTo(attempt, { url }, obsolete) })
}

async function createThroughApp(attempt: Attempt, options: UploadUrlOptions, obsolete?: string): Promise<Outcome> {
  const { file, signal } = attempt
  const notes = await withGrace(signal, async (): Promise<UploadNotes> => {
    const url = checkedUrl(await options.uploadUrl(file), "The result of tusAdapter's `uploadUrl`")
    // A late checkpoint may be deleted, and with it the upload that a later attempt was given too.
    if (signal.aborted && urlsInUse.get(file) === url) throw signal.reason
    if (!signal.aborted) urlsInUse.set(file, url)
    // An upload that is handed back is trusted no more than before.
    const earlier = attempt.notes.read()
    const fresh = earlier?.url === url ? earlier : { url }
    turnTo(attempt, fresh, obsolete)
    return fresh
  })
  return resume(attempt, notes)
}

/** Continues the checkpoint's upload. Creates one if there is none, if it is gone, or if it keeps being refused. */
export async function uploadOnce(attempt: Attempt): Promise<Outcome> {
  const { notes, options } = attempt
  const earlier = notes.read()
  let obsolete: string | undefined
  if (earlier) {
    try {
      return await resume(attempt, earlier)
    } catch (thrown) {
      const error = toUploadError(thrown)
      if (error instanceof UploadGone) {
        // The doubt must outlast this attempt, in case `uploadUrl` gives the same URL again.
        if (!(options.uploadUrl && earlier.finishError)) notes.forget()
      } else if (isHopeless(notes.read() ?? earlier, error)) obsolete = earlier.url
      else throw error
    }
  }
  return options.uploadUrl ? createThroughApp(attempt, options, obsolete) : createAtEndpoint(attempt, options, obsolete)
}
