import type { FileState } from '../../files/types'
import type { guards as dropzoneGuards } from '../../machines/dropzone/guards'
import type { DropzoneContext } from '../../machines/dropzone/types'
import type { guards as fileGuards } from '../../machines/file/guards'
import type { Failure, FileContext } from '../../machines/file/types'
import { NO_LIMIT } from '../../options/settings'
import { formatNumber } from '../../utils/intl'

type Value = string | number | boolean | undefined

/** A guard, what it said, and the values that it compared. */
export interface Check {
  guard: keyof typeof fileGuards | keyof typeof dropzoneGuards
  holds: boolean
  values: Record<string, Value>
}

export interface Explanation {
  /** Our own words, with names from the API between backticks. What came from a file or an app goes in `values`. */
  text: string
  checks: Check[]
}

/** The transition that led to a file's state. The panel knows none for a file that was there before `inspect`. */
export interface Cause {
  from?: string
  guard?: string
  event: { type: string; code?: string; byUser?: boolean; percent?: number } & Pick<
    Failure,
    'status' | 'retryable' | 'retryAfter'
  >
}

export interface Situation {
  file: FileContext
  dropzone: DropzoneContext
  cause: Cause
}

export type Explainer = (situation: Situation) => Explanation
export type Explainers = Partial<Record<FileState, Explainer>>

export const because = (text: string, ...checks: Check[]): Explanation => ({ text, checks })
export const yes = (guard: Check['guard'], values: Check['values'] = {}): Check => ({ guard, holds: true, values })
export const no = (guard: Check['guard'], values: Check['values'] = {}): Check => ({ guard, holds: false, values })

// An error's fields come from the app's adapter or validator, and may hold anything, such as a URL or a reply.
export const numberIn = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined)
export const codeIn = (value: unknown): string | undefined =>
  typeof value === 'string' && /^[\w-]+$/.test(value) ? value : undefined

const exactly = (amount: number | undefined, unit: string): string | undefined =>
  typeof amount === 'number' ? `${formatNumber(amount)} ${unit}` : undefined

/** Exact, since a file that is one byte too large would otherwise look equal to the limit. */
export const bytes = (amount?: number): Value => (amount! >= NO_LIMIT ? 'no limit' : exactly(amount, 'bytes'))
export const milliseconds = (amount?: number): Value => (amount === 0 ? 'off' : exactly(amount, 'ms'))
