import { hasTag } from '../file/tags'
import type { FileCounts, FileState } from '../../files/types'
import type { Entry, Totals } from './types'

export const NO_TOTALS: Totals = {
  preparing: 0,
  ready: 0,
  inFlight: 0,
  replying: 0,
  done: 0,
  failed: 0,
  cancelled: 0,
  refused: 0,
  stored: 0,
  restartable: 0,
  waitingForPerson: 0,
  weight: 0,
  totalBytes: 0,
  sentBytes: 0,
  movedBytes: 0,
  begun: 0,
  succeeded: 0,
  uploadCalls: 0,
  valueChanges: 0,
}

const GROUP_TAGS = ['preparing', 'ready', 'inFlight', 'refused'] as const

function groupOf(state: FileState): keyof Totals {
  if (hasTag(state, 'succeeded')) return state === 'done' ? 'done' : 'replying'
  if (hasTag(state, 'stopped')) return state === 'aborted' ? 'cancelled' : 'failed'
  return GROUP_TAGS.find((tag) => hasTag(state, tag))!
}

/** The bytes that a file adds toward `maxTotalBytes`. */
export function weightOf(entry: Entry | undefined): number {
  if (!entry || hasTag(entry.state, 'refused') || hasTag(entry.state, 'unmeasured')) return 0
  return entry.context.size || 0
}

function addShare(totals: Totals, entry: Entry, sign: 1 | -1): void {
  const { state, context } = entry
  const weight = weightOf(entry)
  const bytesToSend = hasTag(state, 'stopped') || context.stored || entry.row === undefined ? 0 : weight
  totals[groupOf(state)] += sign
  if (hasTag(state, 'stopped') && !hasTag(state, 'needsFile')) totals.restartable += sign
  if (state === 'uploading.paused' || state === 'preparing.editing') totals.waitingForPerson += sign
  if (context.stored) totals.stored += sign
  totals.weight += sign * weight
  totals.totalBytes += sign * bytesToSend
  totals.sentBytes += sign * Math.round((bytesToSend * context.percent) / 100)
}

/** The totals after one file has come, changed or gone. */
export function recount(totals: Totals, before: Entry | undefined, after: Entry | undefined): Totals {
  const next = { ...totals }
  if (before) addShare(next, before, -1)
  if (after) addShare(next, after, 1)
  if (!before || !after) return next
  if (hasTag(before.state, 'inFlight')) next.movedBytes += Math.max(0, next.sentBytes - totals.sentBytes)
  if (hasTag(after.state, 'succeeded') && !hasTag(before.state, 'succeeded')) next.succeeded++
  if (hasTag(after.state, 'inFlight') && !hasTag(before.state, 'inFlight')) next.begun++
  return next
}

export const NO_COUNTS: FileCounts = { done: 0, failed: 0, cancelled: 0, remaining: 0 }

function countOf(state: FileState): keyof FileCounts {
  const group = groupOf(state)
  if (group === 'refused') return 'failed'
  return group === 'done' || group === 'failed' || group === 'cancelled' ? group : 'remaining'
}

/** The counts after one row has come, changed or gone. They stay the same object while they hold, for selectors. */
export function recountRows(
  counts: FileCounts,
  before: FileState | undefined,
  after: FileState | undefined,
): FileCounts {
  const [from, to] = [before && countOf(before), after && countOf(after)]
  if (from === to) return counts
  const next = { ...counts }
  if (from) next[from]--
  if (to) next[to]++
  return next
}
