import { formatNumber, formatSize } from '../../utils/intl'
import { formatList, formatWait } from './formats'
import { LIMITS } from './englishLimits'
import { explainFailure, type FailureWords } from './failures'
import { describeTypes } from './limits'
import type { DetailLabels } from './types'

const counted = (verb: string) => (count: number) => `${formatNumber(count)} ${verb}`
const announce = (verb: string) => (count: number, name: string) =>
  `${count === 1 ? name : `${formatNumber(count)} files`} ${verb}`

const FAILURES: FailureWords = {
  connection: 'Connection lost. Check your internet and try again',
  slow: 'The upload took too long. Check your internet and try again',
  signIn: 'Sign in and try again',
  forbidden: 'You are not allowed to upload this file',
  tooLarge: 'Too large for this site. Choose a smaller file',
  refused: 'This site refused the file. Choose another',
  busy: 'This site is busy. Try again later',
  unknown: 'Something went wrong. Try again later',
}

export const englishDetails = (): DetailLabels => ({
  retrying: (seconds) => `Retrying in ${seconds < 60 ? `${seconds} s` : formatWait(seconds)}`,
  reason(error, _meta, { accept = '' } = {}) {
    // The message lists `accept` as it was written, which is plain enough only for extensions.
    if (error.code === 'file-invalid-type' && accept.includes('/')) {
      const types = describeTypes(accept, LIMITS)
      return `Not an accepted type${types && ` (${types})`}`
    }
    return explainFailure(error, FAILURES) ?? error.message
  },

  overall: (uploaded, total) => `${formatNumber(uploaded)} of ${formatNumber(total)} uploaded`,
  countUploaded: counted('uploaded'),
  countReady: counted('ready'),
  countFailed: counted('failed'),
  countCancelled: counted('cancelled'),
  join: (parts) => formatList(parts),
  speed: ({ bytesPerSecond, secondsLeft }) =>
    secondsLeft ? `${formatSize(bytesPerSecond, 0, 'en', '-per-second')} · ${formatWait(secondsLeft)} left` : '',
  retryAll: 'Retry all',
  cancelAll: 'Cancel all',
  showFailed: 'Show failed',
  showAll: 'Show all',

  reorder: (name) => `Move ${name} with the arrow keys`,

  announceAdded: announce('added'),
  announceUploaded: announce('uploaded'),
  announceFailed: announce('failed'),
  announceCancelled: announce('cancelled'),
  announceRemoved: announce('removed'),
  announceRefused: announce('refused'),
  announceMoved: (name, position, total) => `${name} is ${position} of ${total}`,
})
