// `meta.error` is written for developers. This finds what to tell the person instead.
import type { FileMetaError } from '../../files/types'
import { FETCH_FAILED, reasonIn } from '../../transports/reply'
import { displayName } from '../../utils/format'

/** What happened, and what to do about it. */
export type FailureWords = Record<
  'connection' | 'slow' | 'signIn' | 'forbidden' | 'tooLarge' | 'refused' | 'busy' | 'unknown',
  string
>

/** Signs that a text is for developers: code, protocols, and the words of JavaScript's and libraries' own errors. */
const JARGON = [
  /[`_{[]| \//,
  /\b(tus|s3|https?|cors|csrf|jwt|json|url|api|token|header|offset|payload|entity|gateway|status code)\b/i,
  /\b(undefined|null|NaN|unexpected (field|end)|signal|timeout of|is not (a function|defined|iterable))\b/i,
  /\bE[A-Z]{4,}\b|\b(failed|error|replied):? [345]\d\d\b/,
  // HTTP's names for its statuses.
  /^(bad request|unauthori[sz]ed|forbidden|not found|method not allowed|not acceptable|conflict|gone|locked)\.?$/i,
  /^(length required|content too large|unsupported media type|unprocessable content|too many requests)\.?$/i,
  /^(request timeout|precondition failed|internal server error|service unavailable)\.?$/i,
]

/** JavaScript throws these for a fault in the program. */
const PROGRAM_ERRORS = ['TypeError', 'ReferenceError', 'SyntaxError']

/** A failure that is listed again after a reload has no body, but its message quotes it. */
const QUOTED_REPLY = /^The server replied \d+: (.+)/

const TRANSPORT_CODES = ['http', 'network', 'timeout', 'stalled', 'upload-params', 'misconfigured', 'adapter']

/** With any other status, the file is not at fault and the person can only try again. */
const BY_STATUS: Record<number, keyof FailureWords> = {
  400: 'refused',
  401: 'signIn',
  403: 'forbidden',
  408: 'slow',
  413: 'tooLarge',
  415: 'refused',
  // Laravel's, for a session that has ended.
  419: 'signIn',
  422: 'refused',
  429: 'busy',
  503: 'busy',
}

function kindOf({ code, status = 0, message }: FileMetaError): keyof FailureWords {
  if (status >= 400) return BY_STATUS[status] ?? 'unknown'
  if (code === 'network' || FETCH_FAILED.test(message)) return 'connection'
  // Our transports ask this when they were redirected to a page.
  if (/signed (in|out)\?/.test(message)) return 'signIn'
  return code === 'timeout' || code === 'stalled' ? 'slow' : 'unknown'
}

/** What `process` threw is no refusal for the person to read, but a failed request or a fault in the program. */
const isFault = (error: FileMetaError): boolean =>
  kindOf(error) === 'connection' ||
  PROGRAM_ERRORS.includes(Object(error.cause).name) ||
  error.message.startsWith('[object ')

/**
 * What the app or its server says, if it is meant for people, and otherwise our words for the kind of failure. Nothing
 * for a refusal, whose message is for people already.
 */
export function explainFailure(error: FileMetaError, words: FailureWords, fileName = ''): string | undefined {
  const { code, message, status = NaN, body } = error
  const wasThrownByApp = 'cause' in error && code !== 'file-unreadable'
  if (!TRANSPORT_CODES.includes(code) && !wasThrownByApp) return undefined
  const kind = kindOf(error)
  function isPlain(text: string): boolean {
    // A name such as IMG_0400.jpg is no jargon.
    const rest = fileName.includes('.') ? text.replaceAll(fileName, 'file') : text
    return rest !== '' && !JARGON.some((sign) => sign.test(rest)) && !rest.includes(String(status))
  }
  // From `checkReply`, whose message is for the row.
  if (status < 300 && wasThrownByApp) return message
  if (code === 'process-failed' && message && body === undefined && !isFault(error)) return displayName(message)
  const quoted = QUOTED_REPLY.exec(message)?.[1]
  if (status >= 300 && (body !== undefined || quoted)) {
    const said = reasonIn(body ?? quoted) ?? ''
    if (status >= 500 || !isPlain(said)) return words[kind]
    // It may quote the file's name. And a server that says "Session expired" leaves out what to do.
    return displayName(said) + (kind === 'signIn' ? ` · ${words.signIn}` : '')
  }
  if (PROGRAM_ERRORS.includes(Object(error.cause).name)) return words[kind]
  const isOurs =
    kind === 'connection' || (kind === 'signIn' && !status) || code === 'misconfigured' || (kind === 'slow' && !status)
  return !isOurs && isPlain(message) ? message : words[kind]
}
