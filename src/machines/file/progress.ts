// How far a file has got. Getting further than ever gives it all of its retries back.
import { UNCONFIRMED_PERCENT, type Checkpoint } from '../../transports/adapter'
import type { Failure, FileContext, Progress } from './types'

interface ActionArgs {
  context: FileContext
}

export const NO_MARKS = { furthest: 0, confirmed: 0, lostAt: 0 }

export const toPercent = (reported: number | undefined): number => Math.min(100, Math.max(0, reported || 0))

/** Bytes sent without a checkpoint are sent again from the first. */
export function rewound({ checkpoint }: FileContext): Partial<FileContext> {
  return checkpoint ? {} : { percent: 0 }
}

/** Sent bytes alone will not do as the mark: an early attempt can send far more than the server keeps. */
export function withProgress({ context }: ActionArgs, reported: Progress): Partial<FileContext> {
  const percent = toPercent(reported.percent)
  const sent: Partial<FileContext> =
    percent < UNCONFIRMED_PERCENT ? { percent } : { percent, verdict: context.verdict ?? 'awaited' }
  if (!context.checkpoint) return sent
  const { furthest: furthestBefore = 0, confirmed: confirmedBefore = 0 } = context
  const furthest = Math.max(furthestBefore, percent)
  const confirmed = Math.max(confirmedBefore, toPercent(reported.confirmed))
  const hasAdvanced = furthest > furthestBefore || confirmed > confirmedBefore
  return hasAdvanced ? { ...sent, furthest, confirmed, failures: 0 } : sent
}

/** A gateway sends these when it has no answer from the server, which may have stored the file. */
const GATEWAY_STATUSES = [502, 504]

/** A refusal ends the doubt about its own request, and not about an earlier one. */
export function verdictAfter({ verdict }: FileContext, { status }: Failure): FileContext['verdict'] {
  if (verdict !== 'awaited') return verdict
  return status && !GATEWAY_STATUSES.includes(status) ? undefined : 'missed'
}

/** After a lost upload, progress counts from zero. Not if it got no further than the last: that could go on for ever. */
export function withCheckpoint(
  { context }: ActionArgs,
  { checkpoint }: { checkpoint?: Checkpoint },
): Partial<FileContext> {
  const { confirmed = 0, lostAt = 0 } = context
  return !checkpoint && confirmed > lostAt ? { checkpoint, confirmed: 0, lostAt: confirmed } : { checkpoint }
}
