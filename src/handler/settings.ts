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
}

/** A request of a user. */
export interface Call extends Scope {
  user: UserId
  /** The path at which the handler is mounted. */
  route: string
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

/**
 * Reads stop when the request ends. Writes have only their deadline: one that was given up could still land, after its
 * lock is gone and over what the next holder wrote.
 */
export function scopeOf(settings: Settings, request?: Request): Scope {
  const deadline = { storageTimeout: settings.storageTimeout, request }
  const open = settings.storage['~open']
  const { readNote, heldParts, stagePart, signPart, signDownload } = open(deadline)
  const store = { ...open(outlastingRequest(deadline)), readNote, heldParts, stagePart, signPart, signDownload }
  return { settings, deadline, store }
}
