import type { FileJob } from '../file/FileJob'
import type { OverallProgress } from '../types'

const COUNTED_TAGS = ['preparing', 'ready', 'inFlight', 'succeeded', 'stopped', 'refused'] as const
const SPEED_WINDOW = 4000
const SAMPLE_GAP = 250

export type Counts = Record<(typeof COUNTED_TAGS)[number], number>

/** What one file last added to the sums. */
interface Share {
  tag: keyof Counts
  weight: number
  total: number
  sent: number
}

/** Sums over the files, kept up to date by difference so that no event needs a scan of the list. */
export class Totals {
  readonly counts: Counts = { preparing: 0, ready: 0, inFlight: 0, succeeded: 0, stopped: 0, refused: 0 }
  /** Bytes that count toward `maxTotalBytes`. */
  weight = 0
  /** Counts files that have since been removed too. */
  succeededSoFar = 0
  #total = 0
  #sent = 0
  /** Only ever grows, so that removing a file does not read as speed. */
  #moved = 0
  #samples: [time: number, moved: number][] = []
  readonly #shares = new Map<FileJob, Share>()

  weightOf(job: FileJob | undefined): number {
    return this.#shares.get(job!)?.weight ?? 0
  }

  follow(job: FileJob): void {
    const before = this.#shares.get(job)
    const { context, status } = job.getSnapshot()
    const tag = status === 'active' && COUNTED_TAGS.find((name) => job.is(name))
    if (before) this.#add(before, -1)
    if (!tag) return void this.#shares.delete(job)

    const weight = tag === 'refused' || job.is('unmeasured') ? 0 : context.size || 0
    const total = tag === 'stopped' || job.arrival === 'stored' ? 0 : weight
    const share = { tag, weight, total, sent: Math.round((total * context.percent) / 100) }
    if (before?.tag === 'inFlight') this.#moved += Math.max(0, share.sent - before.sent)
    if (before && before.tag !== tag && tag === 'succeeded') this.succeededSoFar++
    this.#shares.set(job, share)
    this.#add(share, 1)
  }

  progress(isSending: boolean): OverallProgress {
    const now = performance.now()
    const samples = (this.#samples = isSending ? this.#samples : [])
    if (isSending && !(now - (samples.at(-1)?.[0] ?? -SAMPLE_GAP) < SAMPLE_GAP)) samples.push([now, this.#moved])
    while (samples.length > 2 && now - samples[0]![0] > SPEED_WINDOW) samples.shift()
    const [since, movedThen] = samples[0] ?? [now, 0]
    const bytesPerSecond = now - since < SAMPLE_GAP ? 0 : ((this.#moved - movedThen) / (now - since)) * 1000
    const { succeeded, inFlight, ready } = this.counts
    return {
      percent: this.#total ? (this.#sent / this.#total) * 100 : succeeded && !inFlight && !ready ? 100 : 0,
      uploadedBytes: this.#sent,
      totalBytes: this.#total,
      bytesPerSecond,
      secondsLeft: bytesPerSecond ? (this.#total - this.#sent) / bytesPerSecond : null,
    }
  }

  #add(share: Share, sign: 1 | -1): void {
    this.counts[share.tag] += sign
    this.weight += sign * share.weight
    this.#total += sign * share.total
    this.#sent += sign * share.sent
  }
}
