import type { DropzoneActor, DropzoneSnapshot, Totals } from './dropzone/types'
import type { FileCounts, OverallProgress } from './types'

export interface UploaderSnapshot {
  state: 'empty' | 'busy' | 'settled'
  progress: OverallProgress
  counts: FileCounts
}

/** Milliseconds. */
const SPEED_WINDOW = 4000
const SAMPLE_GAP = 250

interface Sample {
  time: number
  movedBytes: number
}

interface Reading {
  samples: Sample[]
  source?: unknown[]
  summary?: UploaderSnapshot
}

const readings = new WeakMap<DropzoneActor, Reading>()

function readingOf(dropzone: DropzoneActor): Reading {
  if (!readings.has(dropzone)) readings.set(dropzone, { samples: [] })
  return readings.get(dropzone)!
}

/** Over the last few seconds. It needs the time of day, which is why it is not in the machine's context. */
function measureSpeed(reading: Reading, { context: { totals, slots } }: DropzoneSnapshot): number {
  const now = { time: performance.now(), movedBytes: totals.movedBytes }
  if (slots.inUse === 0) {
    reading.samples = []
    return 0
  }
  const { samples } = reading
  const last = samples.at(-1)
  if (!last || now.time - last.time >= SAMPLE_GAP) samples.push(now)
  while (samples.length > 2 && now.time - samples[0]!.time > SPEED_WINDOW) samples.shift()
  const first = samples[0]!
  const elapsed = now.time - first.time
  return elapsed < SAMPLE_GAP ? 0 : ((now.movedBytes - first.movedBytes) / elapsed) * 1000
}

function percentOf({ totalBytes, sentBytes, done, replying, inFlight, ready }: Totals): number {
  if (totalBytes > 0) return (sentBytes / totalBytes) * 100
  // Only empty or stored files.
  return done + replying > 0 && inFlight + ready === 0 ? 100 : 0
}

/** The progress as of now. Its speed falls while nothing moves, although no snapshot changes. */
export function measureProgress(dropzone: DropzoneActor): OverallProgress {
  const snapshot = dropzone.getSnapshot()
  const { totals } = snapshot.context
  const bytesPerSecond = measureSpeed(readingOf(dropzone), snapshot)
  return {
    percent: percentOf(totals),
    uploadedBytes: totals.sentBytes,
    totalBytes: totals.totalBytes,
    bytesPerSecond,
    secondsLeft: bytesPerSecond > 0 ? (totals.totalBytes - totals.sentBytes) / bytesPerSecond : null,
  }
}

/** The dropzone in brief. It is the same object until the list or one of its files changes. */
export function summaryOf(dropzone: DropzoneActor): UploaderSnapshot {
  const snapshot = dropzone.getSnapshot()
  const { list, counts } = snapshot.context
  const listState = list.rows.size > 0 ? 'settled' : 'empty'
  const state = snapshot.matches('busy') ? 'busy' : listState
  const reading = readingOf(dropzone)
  const source = [state, snapshot.context.totals, snapshot.context.revision]
  if (!reading.summary || source.some((part, index) => part !== reading.source?.[index])) {
    reading.source = source
    reading.summary = { state, counts, progress: measureProgress(dropzone) }
  }
  return reading.summary
}
