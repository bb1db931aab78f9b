import { isForHandler, isResumable } from '../transports/adapter'
import { lazyEndpointAdapter } from '../transports/lazyEndpoint'
import { acceptPatternsToInputAccept } from '../utils/accept'
import { check, checkEndpoint } from '../utils/check'
import { loadsMedia } from '../utils/simulatedDom'
import type { EngineOptions, ViewOptions } from './types'

export const NO_LIMIT = Number.MAX_SAFE_INTEGER
/** The lowest limit of `concurrency: 'auto'`. Browsers open six HTTP/1.1 connections to a host. */
export const LOWEST_AUTO_LIMIT = 6
const DEFAULTS = {
  accept: '*',
  minSizeBytes: 0,
  maxSizeBytes: NO_LIMIT,
  maxFiles: NO_LIMIT,
  maxTotalBytes: NO_LIMIT,
  multiple: true,
  duplicates: 'allow',
  overflow: 'reject',
  autoUpload: true,
  concurrency: 6,
  maxRetries: 0,
  retryDelay: 1000,
  timeout: 0,
  stallTimeout: 0,
  previewTypes: ['image', 'audio', 'video'],
  storedFiles: [],
  persistFiles: false,
} satisfies EngineOptions
const RESUMABLE_DEFAULTS = { maxRetries: 5, stallTimeout: 30_000 } satisfies EngineOptions

const NUMBERS = [
  'minSizeBytes',
  'maxSizeBytes',
  'maxFiles',
  'maxTotalBytes',
  'maxRetries',
  'retryDelay',
  'timeout',
  'stallTimeout',
] as const
const FUNCTIONS = ['getUploadParams', 'adapter', 'transform', 'validate', 'process', 'toStored'] as const
const DUPLICATE_POLICIES = ['allow', 'reject', 'replace']
const OVERFLOW_POLICIES = ['reject', 'replace', 'replace-when-done']

/** The options that an uploader holds, as opposed to those of a view of it. */
export const UPLOADER_OPTIONS = [
  ...(Object.keys(DEFAULTS) as (keyof typeof DEFAULTS)[]),
  ...FUNCTIONS,
  'data',
  'editor',
  'endpoint',
  'persist',
  'warnOnLeave',
  'keepAwake',
  'inspect',
] as const

/** The options, checked and with their defaults. */
export type Settings = ViewOptions & Required<Pick<EngineOptions, keyof typeof DEFAULTS>>

function checkValues(settings: Settings): void {
  const { minSizeBytes, maxSizeBytes, concurrency, storedFiles } = settings
  for (const name of NUMBERS) {
    check(Number(settings[name]) >= 0, name, `must be 0 or more, not ${settings[name]}`)
  }
  check(
    concurrency === 'auto' || Number(concurrency) >= 1,
    'concurrency',
    `must be 1 or more, or 'auto', not ${concurrency}`,
  )
  check(minSizeBytes <= maxSizeBytes, 'minSizeBytes', 'must not exceed `maxSizeBytes`')
  check(
    Array.isArray(storedFiles) && storedFiles.every((file) => file?.name && file.url),
    'storedFiles',
    'takes an array of { name, size, url }',
  )
}

function checkUsage(settings: Settings): void {
  const { adapter, getUploadParams, editor, duplicates, overflow, persist, persistFiles, previewTypes } = settings
  for (const name of FUNCTIONS) {
    check(!settings[name] || typeof settings[name] === 'function', name, 'must be a function')
  }
  check(!(adapter && getUploadParams), 'adapter', 'replaces `getUploadParams`: pass only one of them')
  check(!editor || typeof editor.open === 'function', 'editor', 'takes the result of a call: `imageEditor()`')
  check(DUPLICATE_POLICIES.includes(duplicates), 'duplicates', "must be 'allow', 'reject' or 'replace'")
  check(OVERFLOW_POLICIES.includes(overflow), 'overflow', "must be 'reject', 'replace' or 'replace-when-done'")
  check(!persist || typeof persist === 'string', 'persist', 'must be a string: the storage key')
  check(Number(persistFiles) >= 0, 'persistFiles', 'must be true, or the most bytes to keep')
  check(!persistFiles || persist, 'persistFiles', 'needs `persist`: the storage key')
  check(Array.isArray(previewTypes), 'previewTypes', "takes an array of 'image', 'audio' and 'video'")
}

/** `endpoint` is short for an adapter. Beside another transport it is ignored: apps have had props of that name. */
function adapterOf({ adapter, getUploadParams, endpoint }: ViewOptions): ViewOptions['adapter'] {
  if (adapter || getUploadParams || endpoint == null) return adapter
  checkEndpoint(endpoint)
  return lazyEndpointAdapter(endpoint)
}

/** Fills in the defaults, and throws an error that names the option and the fix if one is wrong. */
export function resolveOptions(options: ViewOptions): Settings {
  const adapter = adapterOf(options)
  const toStored = options.toStored ?? (isForHandler(adapter) ? adapter.toStored : undefined)
  const given = Object.entries({ ...options, adapter, toStored }).filter(([, value]) => value != null)
  const resumes = typeof adapter === 'function' && isResumable(adapter)
  const settings: Settings = { ...DEFAULTS, ...(resumes && RESUMABLE_DEFAULTS), ...Object.fromEntries(given) }
  checkValues(settings)
  checkUsage(settings)
  // Programs in JavaScript also pass the hooks' list, or react-dropzone's object.
  const accept = acceptPatternsToInputAccept(settings.accept) ?? ''
  return { ...settings, accept, previewTypes: loadsMedia() ? settings.previewTypes : [] }
}

export function hasTransport({ adapter, getUploadParams }: Settings): boolean {
  return Boolean(adapter ?? getUploadParams)
}

/** The options that a snapshot's JSON holds, and the names of the others. Those with URLs are left out. */
export function splitForJson(options: ViewOptions): { kept: ViewOptions; lost: string[] } {
  const kept: Record<string, unknown> = {}
  const lost: string[] = []
  for (const name of [...UPLOADER_OPTIONS, 'onChangeStatus', 'onAllComplete'] as const) {
    const value = name === 'accept' ? acceptPatternsToInputAccept(options.accept) : options[name]
    if (name === 'endpoint' && value) lost.push(name)
    else if (value === Infinity) kept[name] = NO_LIMIT
    else if (Object(value) !== value || name === 'previewTypes') kept[name] = value
    else lost.push(name)
  }
  return { kept, lost }
}
