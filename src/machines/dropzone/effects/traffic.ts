import type { Settings } from '../../../options/settings'
import type { FileReport } from '../../file/types'
import type { DropzoneContext } from '../types'
import type { Observation } from '../../../concurrency/policy'
import type { Load } from '../../../concurrency/safeLimit'

const OVERLOAD_STATUSES: unknown[] = [429, 503]
const OVERLOAD_CODES: unknown[] = ['stalled', 'timeout']

interface Upload {
  beganAt: number
  beganAmong: number
  bytes: number
  /** An attempt that resumes does not begin at 0. */
  firstPercent: number
}

/** Follows the files that hold a slot, and puts what they report in the policy's terms. */
export interface Traffic {
  follow: (news: FileReport, dropzone: DropzoneContext, now: number) => Observation | undefined
  load: (dropzone: DropzoneContext, now: number) => Omit<Load, 'isHttp1'>
}

function isOverload({ state, context }: FileReport): boolean {
  const failure = state === 'uploading.retry_wait' ? context.lastFailure : context.error
  return OVERLOAD_STATUSES.includes(failure?.status) || OVERLOAD_CODES.includes(failure?.code)
}

function shortestTimeout({ timeout, stallTimeout }: Settings): number {
  return Math.min(...[timeout, stallTimeout].filter((time) => time > 0))
}

/** Uploads that are running already count from `start`. */
export function watchTraffic(first: DropzoneContext, start: number): Traffic {
  const uploads = new Map<string, Upload>()
  /** Those that have reported no progress, oldest first. */
  const silent = new Set<Upload>()
  let runningBytes = 0

  function begin({ id, size, percent }: FileReport['context'], beganAmong: number, beganAt: number): void {
    const upload = { beganAt, beganAmong, bytes: size || 0, firstPercent: percent }
    uploads.set(id, upload)
    silent.add(upload)
    runningBytes += upload.bytes
  }

  function end(upload: Upload, news: FileReport, { slots }: DropzoneContext, at: number): Observation | undefined {
    uploads.delete(news.context.id)
    silent.delete(upload)
    runningBytes -= upload.bytes
    const running = slots.inUse
    if (isOverload(news)) return { type: 'overloaded', at, running }
    if (news.state !== 'done' && news.state !== 'headers_received.processing') return undefined
    const { beganAt, beganAmong, firstPercent } = upload
    const bytes = upload.bytes * (1 - firstPercent / 100)
    return { type: 'succeeded', at, duration: at - beganAt, bytes, beganAmong, running, waiting: slots.line.size }
  }

  for (const { id, context } of first.list.entries.values()) {
    if (first.slots.holders.get(id)) begin(context, first.slots.inUse, start)
  }

  return {
    follow(news, dropzone, now) {
      const { id, percent } = news.context
      const upload = uploads.get(id)
      if (!dropzone.slots.holders.get(id)) return upload && end(upload, news, dropzone, now)
      if (!upload) begin(news.context, dropzone.slots.inUse, now)
      else if (percent > upload.firstPercent) silent.delete(upload)
      else upload.firstPercent = percent
      return undefined
    },
    load({ slots, list, options }, now) {
      const [oldest] = silent
      const nextId = slots.line.at(0)
      return {
        runningBytes,
        nextBytes: (nextId && list.entries.get(nextId)?.context.size) || 0,
        longestWait: oldest ? now - oldest.beganAt : 0,
        timeout: shortestTimeout(options),
      }
    },
  }
}
