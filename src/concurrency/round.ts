// The sums over a stretch of uploads. Times are in milliseconds.

export interface TimedUpload {
  /** When it ended. */
  at: number
  duration: number
  bytes: number
}

interface Durations {
  count: number
  sum: number
}

export interface Round {
  startedAt: number
  endedAt: number
  bytes: number
  all: Durations
  /** Of the uploads that began among too few others to have waited for them. */
  uncrowded: Durations
}

/** Per millisecond. */
export interface Pace {
  uploads: number
  bytes: number
}

const NONE: Durations = { count: 0, sum: 0 }

const plus = ({ count, sum }: Durations, duration: number): Durations => ({ count: count + 1, sum: sum + duration })

/** At least 1, since a coarse clock may show no time at all. */
export const meanOf = ({ count, sum }: Durations): number => (count > 0 ? Math.max(1, sum / count) : Infinity)

export const roundFrom = (startedAt: number): Round => ({
  startedAt,
  endedAt: startedAt,
  bytes: 0,
  all: NONE,
  uncrowded: NONE,
})

/** Where no round is under way, one starts with this upload. */
export function withUpload(
  current: Round | undefined,
  { at, duration, bytes }: TimedUpload,
  isUncrowded: boolean,
): Round {
  const round = current ?? roundFrom(at - duration)
  return {
    ...round,
    endedAt: at,
    bytes: round.bytes + bytes,
    all: plus(round.all, duration),
    uncrowded: isUncrowded ? plus(round.uncrowded, duration) : round.uncrowded,
  }
}

export function paceOf({ startedAt, endedAt, bytes, all }: Round): Pace {
  // Uploads that happen to end together took longer than their round did.
  const time = Math.max(endedAt - startedAt, meanOf(all))
  return { uploads: all.count / time, bytes: bytes / time }
}
