import { messageOf } from '../../../transports/UploadError'
import { report } from '../../../utils/callApp'
import type { Verdict } from '../types'

/** A throw in `transform` or `validate` refuses the file, and is reported as the fault in the app that it is. */
export function blameApp(code: string, cause: unknown): Verdict {
  report(cause)
  return { validationError: cause, error: { code, message: messageOf(cause), cause } }
}
