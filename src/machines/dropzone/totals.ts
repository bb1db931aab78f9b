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
  restartable: 0,
  waitingForPerson: 0,
  weight: 0,
  totalBytes: 0,
  sentBytes: 0,
  movedBytes: 0,
  begun: 0,
  succeeded: 0,
  uploadCalls: 0,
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
  const bytesToSend = hasTag(state, 'stopped') || context.stored ? 0 : weight
  totals[groupOf(state)] += sign
  if (hasTag(state, 'stopped') && !hasTag(state, 'needsFile')) totals.restartable += sign
  if (state === 'uploading.paused' || state === 'preparing.editing') totals.waitingForPerson += sign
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

/** Gives `previous` itself while it still holds, so that a selector of `counts` sees no change. */
export function countsOf(totals: Totals, previous?: FileCounts): FileCounts {
  const { done, cancelled } = totals
  const failed = totals.failed + totals.refused
  const remaining = totals.preparing + totals.ready + totals.inFlight + totals.replying
  const isSame =
    previous?.done === done &&
    previous.failed === failed &&
    previous.cancelled === cancelled &&
    previous.remaining === remaining
  return isSame ? previous : { done, failed, cancelled, remaining }
}
