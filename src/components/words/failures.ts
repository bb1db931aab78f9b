// `meta.error` is written for developers. This finds what to tell the person instead.
import type { FileMetaError } from '../../files/types'
import { FETCH_FAILED, reasonIn } from '../../transports/reply'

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

/**
 * Our words for the kind of failure. What the app or its server says is shown too, if it is meant for people. Nothing
 * for a refusal, whose message is for people already.
 */
export function explainFailure(error: FileMetaError, words: FailureWords): string | undefined {
  const { code, message, status = NaN, body } = error
  const wasThrownByApp = 'cause' in error && code !== 'file-unreadable'
  if (!TRANSPORT_CODES.includes(code) && !wasThrownByApp) return undefined
  const kind = kindOf(error)
  const isPlain = (text = ''): boolean =>
    text !== '' && !JARGON.some((sign) => sign.test(text)) && !text.includes(String(status))
  // From `checkReply`, whose message is for the row.
  if (status < 300 && wasThrownByApp) return message
  if (status >= 300 && body !== undefined) {
    const said = reasonIn(body)
    return status < 500 && isPlain(said) ? `${words[kind]} (${said})` : words[kind]
  }
  if (PROGRAM_ERRORS.includes(Object(error.cause).name)) return words[kind]
  const isOurs =
    kind === 'connection' || (kind === 'signIn' && !status) || code === 'misconfigured' || (kind === 'slow' && !status)
  return !isOurs && isPlain(message) ? message : words[kind]
}
