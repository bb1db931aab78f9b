import type { Totals } from '../machines/dropzone/types'
import type { OverallProgress } from '../files/types'

function percentOf({ totalBytes, sentBytes, done, replying, inFlight, ready }: Totals): number {
  if (totalBytes > 0) return (sentBytes / totalBytes) * 100
  // Only empty or stored files.
  return done + replying > 0 && inFlight + ready === 0 ? 100 : 0
}

/** The progress as far as one snapshot tells it, which leaves the speed unknown. */
export function progressIn(totals: Totals): OverallProgress {
  const { sentBytes, totalBytes } = totals
  return { percent: percentOf(totals), uploadedBytes: sentBytes, totalBytes, bytesPerSecond: 0, secondsLeft: null }
}
