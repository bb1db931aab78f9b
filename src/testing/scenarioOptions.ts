import type { ViewOptions } from '../options/types'
import { NO_LIMIT } from '../options/settings'
import type { Scenario } from './scenarios'

/** Longer than any test, and no round number, so that it is no timer of the app's. */
export const LONG_WAIT = 86_407_000
/** The longest back-off. Jitter takes up to half of it away. */
export const RETRY_DELAY = 60_000
export const CONTENT = '0123456789'

/** The app's functions, of which a scenario uses some. */
export type AppCode = Required<
  Pick<ViewOptions, 'adapter' | 'getUploadParams' | 'editor' | 'transform' | 'validate' | 'process'>
>

/** The names of the files that a scenario follows, in the order in which they are added. */
export function namesFor({ probes, several }: Scenario): string[] {
  if (several) return ['a.txt', 'b.txt', 'c.txt']
  return [probes ? 'photo.png' : 'report.txt']
}

export function fileFor(scenario: Scenario, name = namesFor(scenario)[0]!): File {
  return new File([CONTENT], name, { type: scenario.probes ? 'image/png' : 'text/plain' })
}

/** Limits are inclusive, so a valid file sits exactly on them. */
function allowedSizeFor(arrival: Scenario['arrival'], size: number): number {
  if (arrival === 'too_small') return size + 1
  if (arrival === 'too_large') return size - 1
  return size
}

function limitsFor({ arrival, crowded, several }: Scenario, { size, type }: File): ViewOptions {
  const allowedSize = allowedSizeFor(arrival, size)
  const total = crowded || several ? NO_LIMIT : size
  return {
    accept: arrival === 'wrong_type' ? 'application/pdf' : type,
    minSizeBytes: allowedSize,
    maxSizeBytes: allowedSize,
    maxFiles: arrival === 'no_room' ? 1 : NO_LIMIT,
    maxTotalBytes: arrival === 'over_total' ? size - 1 : total,
  }
}

/**
 * The options that both the model and the real uploader run under. Every one that bears on a file's course is given,
 * so that none of the interface's own shows through.
 */
export function optionsFor(scenario: Scenario, file: File, app: AppCode): ViewOptions {
  const { transport, arrival, manual, edits, transforms, validates, processes, retries = 0, stalls, forbids } = scenario
  const { name, size } = file
  return {
    ...limitsFor(scenario, file),
    ...(forbids && { canCancel: false, canRestart: false, canRemove: false }),
    adapter: transport === 'adapter' || transport === 'resumable' ? app.adapter : undefined,
    getUploadParams: transport === 'xhr' ? app.getUploadParams : undefined,
    editor: edits ? app.editor : undefined,
    transform: transforms ? app.transform : undefined,
    validate: validates ? app.validate : undefined,
    process: processes ? app.process : undefined,
    autoUpload: !manual,
    concurrency: scenario.several?.slots ?? 1,
    maxRetries: retries,
    retryDelay: RETRY_DELAY,
    timeout: 0,
    stallTimeout: stalls ? LONG_WAIT : 0,
    duplicates: 'allow',
    overflow: 'reject',
    persist: undefined,
    persistFiles: undefined,
    storedFiles: arrival === 'stored' ? [{ name, size, url: `/files/${name}` }] : [],
  }
}
