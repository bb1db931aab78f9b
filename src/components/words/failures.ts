// `meta.error` is written for developers. This finds what to tell the person instead.
import type { FileMetaError } from '../../machines/types'
import { FETCH_FAILED, reasonIn } from '../../transports/reply'

/** What happened, and what to do about it. */
export type FailureWords = Record<
  'connection' | 'slow' | 'signIn' | 'forbidden' | 'tooLarge' | 'refused' | 'busy' | 'unknown',
  string
>

/** Words for developers: code, protocols, JavaScript's own errors, and HTTP's names for its statuses. */
const JARGON =
  /[`_{]| \/|\b(tus|s3|https?|cors|json|url|undefined|null|status|payload|entity|function)\b|bad request|unauthori|forbidden|not found|not allowed$|media type|many requests|^conflict$/i

const TRANSPORT_CODES = ['http', 'network', 'timeout', 'stalled', 'upload-params', 'misconfigured', 'adapter']

const BY_STATUS: Record<number, keyof FailureWords> = {
  401: 'signIn',
  403: 'forbidden',
  404: 'unknown',
  405: 'unknown',
  408: 'slow',
  413: 'tooLarge',
  429: 'busy',
  503: 'busy',
}

function kindOf({ code, status = 0, message }: FileMetaError): keyof FailureWords {
  if (status >= 400) return BY_STATUS[status] ?? (status < 500 ? 'refused' : 'unknown')
  if (code === 'network' || FETCH_FAILED.test(message)) return 'connection'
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
  const isPlain = (text = ''): boolean => text !== '' && !JARGON.test(text) && !text.includes(String(status))
  // From `checkReply`, whose message is for the row.
  if (status < 300 && wasThrownByApp) return message
  if (status >= 300 && body !== undefined) {
    const said = reasonIn(body)
    return status < 500 && isPlain(said) ? `${words[kind]} (${said})` : words[kind]
  }
  const isOurs = kind === 'connection' || code === 'misconfigured' || (kind === 'slow' && !status)
  return !isOurs && isPlain(message) ? message : words[kind]
}
