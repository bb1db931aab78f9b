import { check } from '../utils/check'
import type { UserId } from './rules/appCallbacks'
import { rulesFrom, type Rules } from './rules/options'
import { outlastingRequest, type Deadline } from './storage/deadline'
import type { Store } from './storage/Store'
import type { UploadHandlerOptions } from './types'

/** The options, checked and with their defaults. */
export type Settings = UploadHandlerOptions<UserId> & Rules

/** What one request, or one call of a method, works with. */
export interface Scope {
  settings: Settings
  deadline: Deadline
  store: Store
  /** The same storage, for the calls that must go on when the client hangs up. */
  lastingStore: Store
}

export function settingsFrom(options: UploadHandlerOptions<UserId>): Settings {
  check(typeof options === 'object' && options, 'createUploadHandler', 'needs { storage, maxBytes, authorize }')
  const { storage, data, beforeUpload, claimWithin } = options
  check(typeof storage?.['~open'] === 'function', 'storage', 'must be the result of diskStorage() or s3Storage()')
  check(
    data === undefined || typeof data?.['~standard']?.validate === 'function',
    'data',
    'must be a Standard Schema, such as a schema of Zod, Valibot or ArkType',
  )
  check(beforeUpload === undefined || typeof beforeUpload === 'function', 'beforeUpload', 'must be a function')
  check(
    claimWithin === undefined || (Number.isFinite(claimWithin) && claimWithin > 0),
    'claimWithin',
    'must be a number of milliseconds, above 0',
  )
  return { ...options, ...rulesFrom(options) }
}

export function scopeOf(settings: Settings, request?: Request): Scope {
  const deadline = { storageTimeout: settings.storageTimeout, request }
  const open = settings.storage['~open']
  return { settings, deadline, store: open(deadline), lastingStore: open(outlastingRequest(deadline)) }
}
