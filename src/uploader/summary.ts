import { contextOf, type DropzoneActor, type DropzoneSnapshot, type Totals } from './selectors'
import type { FileCounts, OverallProgress } from '../files/types'

export interface UploaderSnapshot {
  /** It is `busy` while a file is being prepared or uploaded. */
  state: 'empty' | 'busy' | 'settled'
  /** The progress of the files that are ready, on their way or uploaded. */
  progress: OverallProgress
  /** How many files there are of each kind. */
  counts: FileCounts
}

/** Milliseconds. */
const SPEED_WINDOW = 4000
const SAMPLE_GAP = 250
/** At first the bytes only fill the system's buffers, which looks many times as fast as the network is. */
const OPENING_BURST = 1000
const TIME_TO_ESTIMATE = 2000

interface Sample {
  time: number
  movedBytes: number
}

interface Reading {
  samples: Sample[]
  beganAt: number
  source?: unknown[]
  summary?: UploaderSnapshot
}

const readings = new WeakMap<DropzoneActor, Reading>()

function readingOf(dropzone: DropzoneActor): Reading {
  if (!readings.has(dropzone)) readings.set(dropzone, { samples: [], beganAt: 0 })
  return readings.get(dropzone)!
}

/** Notes how far the upload is now. That needs the time of day, which is why it is not in the machine's context. */
function takeSample(reading: Reading, snapshot: DropzoneSnapshot): Sample {
  const { totals, slots } = contextOf(snapshot)
  const now = { time: performance.now(), movedBytes: totals.movedBytes }
  if (slots.inUse === 0) reading.samples = []
  const { samples } = reading
  const last = samples.at(-1)
  if (!last) reading.beganAt = now.time
  if (slots.inUse > 0 && (!last || now.time - last.time >= SAMPLE_GAP)) samples.push(now)
  while (samples.length > 2 && now.time - samples[0]!.time > SPEED_WINDOW) samples.shift()
  return now
}

/** Bytes a second since the sample, or 0 if that is too short a time to tell. */
function speedSince(first: Sample | undefined, now: Sample, leastTime: number): number {
  if (!first || now.time - first.time < leastTime) return 0
  return ((now.movedBytes - first.movedBytes) / (now.time - first.time)) * 1000
}

function percentOf({ totalBytes, sentBytes, done, replying, inFlight, ready }: Totals): number {
  if (totalBytes > 0) return (sentBytes / totalBytes) * 100
  // Only empty or stored files.
  return done + replying > 0 && inFlight + ready === 0 ? 100 : 0
}

/** The progress as of now. Its speed falls while nothing moves, although no snapshot changes. */
export function measureProgress(dropzone: DropzoneActor): OverallProgress {
  const snapshot = dropzone.getSnapshot()
  const { totals } = contextOf(snapshot)
  const reading = readingOf(dropzone)
  const now = takeSample(reading, snapshot)
  const afterBurst = reading.samples.find(({ time }) => time >= reading.beganAt + OPENING_BURST)
  const steadySpeed = speedSince(afterBurst, now, TIME_TO_ESTIMATE)
  return {
    percent: percentOf(totals),
    uploadedBytes: totals.sentBytes,
    totalBytes: totals.totalBytes,
    bytesPerSecond: steadySpeed || speedSince(reading.samples[0], now, SAMPLE_GAP),
    secondsLeft: steadySpeed > 0 ? (totals.totalBytes - totals.sentBytes) / steadySpeed : null,
  }
}

/** The dropzone in brief. It is the same object until the list or one of its files changes. */
export function summaryOf(dropzone: DropzoneActor): UploaderSnapshot {
  const snapshot = dropzone.getSnapshot()
  const { list, counts, totals, revision } = contextOf(snapshot)
  const listState = list.rows.size > 0 ? 'settled' : 'empty'
  const state = snapshot.matches('busy') ? 'busy' : listState
  const reading = readingOf(dropzone)
  const source = [state, totals, revision]
  if (!reading.summary || source.some((part, index) => part !== reading.source?.[index])) {
    reading.source = source
    reading.summary = { state, counts, progress: measureProgress(dropzone) }
  }
  return reading.summary
}
