import type { Checkpoint } from '../transports/adapter'
import { LATEST_TIME } from '../utils/dates'
import { faultInData, isPlainObject } from '../utils/json'
import { WAYS_TO_RESUME, type UnfinishedUpload } from './types'

/** Version 2 is that of the pieces of kept files. */
const VERSIONS = [1, 3] as const

const LIFETIME = 7 * 24 * 60 * 60 * 1000

interface Envelope {
  version: (typeof VERSIONS)[number]
  /** Names the Web Lock of the page that may write this record. */
  owner: string
  /** The last change, on the scale of `Date.now()`. */
  savedAt: number
}

export interface UnfinishedRecord extends Envelope, Omit<UnfinishedUpload, 'id'> {
  state: 'unfinished'
  /** Gives the rows their order. */
  position: number
  fingerprint?: string
  digest?: string
}

/** An upload that was given up, but that the server has yet to delete. */
export interface AbandonedRecord extends Envelope {
  state: 'abandoned'
  checkpoint: Checkpoint
}

/** What is stored, as docs/reference/reloads.md describes it. Any change that an older page would misread needs a new version. */
export type ResumeRecord = UnfinishedRecord | AbandonedRecord

/** The oldest version that can hold all of this. A page of an earlier release would lose what version 3 adds. */
export function versionFor({ data, received }: Pick<UnfinishedUpload, 'data' | 'received'>): Envelope['version'] {
  return data || received ? 3 : 1
}

const isKnownVersion = (version: unknown): boolean => VERSIONS.some((known) => known === version)
const isText = (value: unknown): boolean => typeof value === 'string'
const isWithin = (value: unknown, least: number, most: number): boolean =>
  typeof value === 'number' && value >= least && value <= most

function isCheckpoint(value: unknown): boolean {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).every((fact) => isText(fact) || Number.isFinite(fact))
  )
}

function isFailure(value: unknown): boolean {
  const { code, message, status } = Object(value)
  return isText(code) && isText(message) && Number.isFinite(status)
}

function isReceived(value: unknown): boolean {
  return isPlainObject(value) && [value.reply ?? '', value.meta ?? ''].every(isText)
}

export function isRecord(value: unknown): value is ResumeRecord {
  const record = Object(value) as Record<string, unknown>
  if (!isKnownVersion(record.version) || !isText(record.owner) || !Number.isFinite(record.savedAt)) return false
  if (record.state === 'abandoned') return isCheckpoint(record.checkpoint)
  return (
    record.state === 'unfinished' &&
    [record.name, record.type, record.relativePath ?? '', record.fingerprint ?? '', record.digest ?? ''].every(
      isText,
    ) &&
    (record.resumeAs === undefined || WAYS_TO_RESUME.some((way) => way === record.resumeAs)) &&
    (record.failure === undefined || isFailure(record.failure)) &&
    (record.data === undefined || !faultInData(record.data)) &&
    (record.received === undefined || isReceived(record.received)) &&
    Number.isFinite(record.position) &&
    isWithin(record.size, 0, Number.MAX_SAFE_INTEGER) &&
    isWithin(record.lastModified, -LATEST_TIME, LATEST_TIME) &&
    isWithin(record.percent, 0, 100) &&
    (record.checkpoint === undefined || isCheckpoint(record.checkpoint))
  )
}

/** A piece of a kept file, or the work of a later release, which may still be open in another tab. */
export function isNewer(value: unknown): boolean {
  const { version }: Partial<Envelope> = Object(value)
  return Number(version) > 1 && !isKnownVersion(version)
}

export function hasExpired({ savedAt }: ResumeRecord): boolean {
  return Date.now() - savedAt > LIFETIME
}
