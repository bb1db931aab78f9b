import { explainFailure } from '../components/words/failures'
import { describeTypes, type LimitWords } from '../components/words/limits'
import type { FileMeta, FileMetaError } from '../files/types'
import { dimensionRuleOf, UNREADABLE_IMAGE } from '../utils/dimensionErrors'
import { formatLimit, formatNumber } from '../utils/intl'
import type { FileError } from '../utils/rules'
import type { Writer } from './createWriter'
import type { Locale, Phrases } from './types'

/** The message of a file that `validate` refused without words of its own. */
const NO_REASON_GIVEN = 'Not valid'

/** Words each error of this package in one language. The app's own messages stay as they are. */
export function createReason(phrases: Phrases, write: Writer, limitWords: LimitWords): Locale['reason'] {
  const { lang, refusals, images, failures } = phrases

  const pixels = (amount = 0): string => formatNumber(amount, lang, { useGrouping: false })

  function imageRefusal(reason: Partial<FileError>): string | undefined {
    if (reason.message === UNREADABLE_IMAGE) return images.unreadable
    const rule = dimensionRuleOf(reason)
    return rule && write.fill(images[rule], { limit: pixels(reason.limit), actual: pixels(reason.actual) })
  }

  /** The message joins every reason that `validate` returned, so ours may stand among the app's. */
  function validationRefusal(error: FileMetaError, meta: FileMeta | undefined): string {
    if (error.message === NO_REASON_GIVEN) return refusals.invalid
    const reasons = [error, meta?.validationError].flat().map((reason): Partial<FileError> => Object(reason))
    return reasons.reduce((message, reason) => {
      const worded = imageRefusal(reason)
      return worded ? message.replace(reason.message!, () => worded) : message
    }, error.message)
  }

  function limitRefusal({ code, limit, actual }: FileMetaError): string | undefined {
    if (limit === undefined) return undefined
    const withSize = (phrase: string): string => write.fill(phrase, { size: formatLimit(limit, lang) })
    switch (code) {
      case 'file-too-large':
        return withSize(refusals.tooLarge)
      case 'file-too-small':
        return actual === 0 ? refusals.empty : withSize(refusals.tooSmall)
      case 'total-too-large':
        return withSize(refusals.totalTooLarge)
      case 'too-many-files':
        return write.count(refusals.tooMany, limit)
      case 'too-many-pixels':
        return write.fill(images.tooManyPixels, { limit: limit / 1e6 })
      default:
        return undefined
    }
  }

  function refusal(error: FileMetaError, meta: FileMeta | undefined, accept: string | undefined): string {
    switch (error.code) {
      case 'file-invalid-type': {
        const types = describeTypes(accept, limitWords, lang)
        return types ? write.types(refusals.onlyTypes, types) : refusals.wrongType
      }
      case 'duplicate-file':
        return refusals.duplicate
      case 'no-file':
        return refusals.noFile
      case 'linked-picture':
        return refusals.linkedPicture
      case 'file-unreadable':
        return meta ? refusals.changed : refusals.unreadable
      case 'file-needed':
        return refusals.needed
      case 'interrupted':
        return refusals.interrupted
      case 'validation-error':
        return validationRefusal(error, meta)
      default:
        return limitRefusal(error) ?? error.message
    }
  }

  return (error, meta, limits) => explainFailure(error, failures, meta?.name) ?? refusal(error, meta, limits?.accept)
}
