import { describeLimits, type LimitWords } from '../components/words/limits'
import { formatNumber, formatSize } from '../utils/intl'
import { formatList, formatWait } from '../components/words/formats'
import { createReason } from './createReason'
import { createWriter } from './createWriter'
import type { Announcement, Counted, Locale, Phrases } from './types'

/** Makes labels of a language's phrases. Nothing of `Intl` is made until a label is asked for. */
export function createLocale(phrases: Phrases): Locale {
  const { lang, dir, buttons, summary, announcements, limits, editor } = phrases
  const write = createWriter(phrases)

  const named = (phrase: string) => (name: string) => write.fill(phrase, { name })
  const sized = (phrase: string) => (size: string) => write.fill(phrase, { size })
  const counted = (phrase: Counted) => (count: number) => write.count(phrase, count)
  const waiting = (phrase: string, seconds: number) => write.fill(phrase, { wait: formatWait(seconds, lang) })
  // By the count and not its plural category, which in Russian is the same for 1 and for 21.
  const announced =
    ([oneFile, several]: Announcement) =>
    (count: number, name: string) =>
      count === 1 ? write.fill(oneFile, { name }) : write.count(several, count)

  const limitWords: LimitWords = {
    kinds: limits.kinds,
    types: (list) => write.types(limits.types, list),
    atLeast: sized(limits.atLeast),
    upTo: sized(limits.upTo),
    inTotal: sized(limits.inTotal),
    files: counted(limits.files),
  }

  return {
    lang,
    dir,
    ...phrases.texts,
    limits: (given) => describeLimits(given, limitWords, lang),

    start: named(buttons.start),
    restart: named(buttons.restart),
    cancel: named(buttons.cancel),
    remove: named(buttons.remove),
    pause: named(buttons.pause),
    resume: named(buttons.resume),
    reorder: named(buttons.reorder),
    pickAgain: named(buttons.pickAgain),

    size: (bytes) => formatSize(bytes, undefined, lang),
    sizeByLimit: (bytes, limit) => formatSize(bytes, limit, lang),
    uploading: (percent) => formatNumber(percent / 100, lang, { style: 'percent' }),
    retrying: (seconds) => waiting(phrases.retrying, seconds),
    reason: createReason(phrases, write, limitWords),
    moreRefused: counted(phrases.moreRefused),

    overall: (uploaded, total) => write.count(summary.overall, uploaded, { total }),
    countUploaded: counted(summary.uploaded),
    countReady: counted(summary.ready),
    countFailed: counted(summary.failed),
    countCancelled: counted(summary.cancelled),
    join: (parts) => formatList(parts, lang),
    speed({ bytesPerSecond, secondsLeft }) {
      if (!secondsLeft) return ''
      const speed = formatSize(bytesPerSecond, 0, lang, '-per-second')
      return `${write.isolate(speed)} · ${waiting(phrases.timeLeft, secondsLeft)}`
    },

    announceAdded: announced(announcements.added),
    announceUploaded: announced(announcements.uploaded),
    announceFailed: announced(announcements.failed),
    announceCancelled: announced(announcements.cancelled),
    announceRemoved: announced(announcements.removed),
    announceRefused: announced(announcements.refused),
    announceMoved: (name, position, total) => write.fill(announcements.moved, { name, position, total }),

    editor: { ...editor, waiting: counted(editor.waiting) },
  }
}
