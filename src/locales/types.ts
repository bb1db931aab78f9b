import type { EditorLabels } from '../components/words/editorLabels'
import type { FailureWords } from '../components/words/failures'
import type { LimitWords } from '../components/words/limits'
import type { Labels } from '../components/words/types'
import type { DimensionRule } from '../utils/dimensionErrors'

/** Keys that a language written for an earlier version lacks. English stands in for them. */
type LaterKey =
  | 'reading'
  | 'waitsForOtherTab'
  | 'mayBeStored'
  | 'copying'
  | 'copyNotKept'
  | 'processing'
  | 'dropAnywhere'

/** A whole language for `labels`. */
export interface Locale extends Required<Omit<Labels, LaterKey>>, Pick<Labels, LaterKey> {
  editor: EditorLabels
}

/** A phrase that has a place for this value. */
type With<Value extends string> = `${string}{${Value}}${string}`

/**
 * A phrase about a number of files, which stands in it as `{count}` ("2") or `{files}` ("2 files"). Where its other
 * words depend on the number, it has a form for each plural category. A category that is left out takes `other`.
 */
export type Counted = CountedForm | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: CountedForm })
type CountedForm = With<'count'> | With<'files'>

export type Announcement = [oneFile: With<'name'>, several: Counted]

type AllLabels = Required<Labels>
type TextKey = { [Key in keyof AllLabels]: AllLabels[Key] extends string ? Key : never }[keyof AllLabels]
type ButtonKey = 'start' | 'restart' | 'cancel' | 'remove' | 'pause' | 'resume' | 'reorder' | 'pickAgain'

/** All that is written for one language. `createLocale` makes labels of it. */
export interface Phrases {
  lang: string
  dir: Locale['dir']
  /** What `{files}` stands for, in every plural category that the language has. */
  files: Counted
  /** The labels that hold no value. */
  texts: Pick<AllLabels, Exclude<TextKey, 'lang' | 'dir'>>
  buttons: Record<ButtonKey, With<'name'>>
  retrying: With<'wait'>
  timeLeft: With<'wait'>
  moreRefused: Counted
  /** These stand side by side, with no noun: "10 uploaded, 2 failed". In `overall`, `{count}` is of `{total}`. */
  summary: Record<'overall' | 'uploaded' | 'ready' | 'failed' | 'cancelled', Counted>
  announcements: Record<'added' | 'uploaded' | 'failed' | 'cancelled' | 'removed' | 'refused', Announcement> & {
    moved: With<'name'> & With<'position'> & With<'total'>
  }
  limits: Record<'atLeast' | 'upTo' | 'inTotal', With<'size'>> & {
    kinds: LimitWords['kinds']
    types: With<'types'>
    files: Counted
  }
  refusals: Record<'tooLarge' | 'tooSmall' | 'totalTooLarge', With<'size'>> & {
    wrongType: string
    /** The same, where the accepted types can be named. */
    onlyTypes: With<'types'>
    empty: string
    tooMany: Counted
    duplicate: string
    /** `validate` refused the file and gave no reason. */
    invalid: string
    /** What was dropped holds no file. */
    noFile: string
    /** Pasted HTML names a picture, and does not hold its bytes. */
    linkedPicture: string
    /** An entry of a dropped folder. */
    unreadable: string
    /** A file that changed on disk after it was picked. */
    changed: string
    /** After a reload, the upload needs its file again. */
    needed: string
    /** The page closed before the server's answer came. */
    interrupted: string
  }
  /** The refusals of `imageDimensions`, in pixels, and of `compressImage`, in megapixels. */
  images: Record<DimensionRule, With<'limit'> & With<'actual'>> & { unreadable: string; tooManyPixels: With<'limit'> }
  failures: FailureWords
  editor: Omit<Required<EditorLabels>, 'waiting'> & { waiting: Counted }
}
