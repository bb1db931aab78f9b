import { validTime } from '../utils/dates'
import { holdToken } from '../utils/lastingUrl'
import type { Media } from '../utils/probeMedia'
import type { FileMeta, FileNotes, PublicFileContext } from './types'

/** The part of a file actor's context that `meta` is made from. */
export interface FileFacts
  extends
    PublicFileContext,
    FileNotes,
    Pick<FileMeta, 'relativePath' | 'validationError' | 'retryAt' | 'stored' | 'data'> {
  picked: File
  mimeType: string
  media?: Media
}

type Values = Record<string, unknown>

/** Writing to these moves nothing, and is undone by the file's next change. */
const MACHINE_KEYS = ['status', 'phase', 'percent']

export const isoDate = (time: number): string => new Date(validTime(time)).toISOString()

/** What `meta` shows of a file's context. */
function factsIn(context: FileFacts): Values {
  const { id, name, mimeType, size, percent, relativePath, media, data, processPercent } = context
  const { error, validationError, response, retryAt, stored, mayBeStored, waitsForOtherTab, copyStatus } = context
  return {
    id,
    name,
    type: mimeType,
    size,
    percent,
    relativePath,
    previewUrl: stored?.previewUrl,
    ...media,
    error,
    validationError,
    response,
    retryAt,
    stored,
    mayBeStored,
    waitsForOtherTab,
    copyStatus,
    data,
    processPercent,
  }
}

/** The facts that differ between two contexts. The app may have overwritten the others. */
export function changedFacts(before: FileFacts | undefined, after: FileFacts): Partial<FileMeta> {
  const old = before ? factsIn(before) : {}
  const changed = Object.fromEntries(Object.entries(factsIn(after)).filter(([key, value]) => value !== old[key]))
  if (after.picked !== before?.picked) changed.lastModifiedDate = isoDate(after.picked.lastModified)
  return changed
}

/**
 * The objects that an app has been given as one file's `meta`. Each status gets a new one, so that React state sees the
 * change. They are plain objects, and all hold the same values, except one that the app has frozen.
 */
export class MetaCopies {
  readonly #values: FileMeta
  #copies: FileMeta[] = []
  #latest: FileMeta | undefined

  constructor(values: FileMeta) {
    this.#values = values
  }

  get latest(): FileMeta {
    return this.#latest ?? this.#add({ ...this.#values })
  }

  set latest(meta: FileMeta) {
    this.#add(meta)
  }

  /** Applies the changes, and passes what the app has written to one copy on to the others. */
  update(changes: Partial<FileMeta>): void {
    const values = this.#values
    const hasNewStatus = changes.status !== undefined && changes.status !== values.status
    Object.assign(values, this.#writtenByApp(), changes)
    this.#copies = this.#copies.filter((copy) => Object.isExtensible(copy))
    for (const copy of this.#copies) Object.assign(copy, values)
    if (hasNewStatus || !Object.isExtensible(this.#latest)) this.#latest = undefined
  }

  #add(copy: FileMeta): FileMeta {
    this.#copies.push(copy)
    holdToken(copy, this)
    this.#latest = copy
    return copy
  }

  #writtenByApp(): Values {
    const written: Values = {}
    for (const copy of this.#copies) {
      for (const key in copy) {
        const value: unknown = Reflect.get(copy, key)
        if (!Object.is(value, Reflect.get(this.#values, key)) && !MACHINE_KEYS.includes(key)) written[key] = value
      }
    }
    return written
  }
}
