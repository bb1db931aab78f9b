import { exactJson } from '../transports/reply'
import { validTime } from '../utils/dates'
import { randomId } from '../utils/randomId'
import { digestOf, fingerprintOf, isSampledWhole, needsDigest } from './fingerprint'
import { openStorage } from './openStorage'
import { versionFor, type ResumeRecord, type UnfinishedRecord } from './record'
import type { CopyOptions, ResumeStore, UnfinishedUpload } from './types'

/** How long an upload waits for storage that does not answer, in milliseconds. */
const STORING_PATIENCE = 3000

/** An adapter's result can be anything. What JSON cannot hold is not kept. */
function toJsonText(value: unknown): string | undefined {
  try {
    return exactJson(value)
  } catch {
    return undefined
  }
}

/** Where storage or Web Locks fail, the store still works, but only until the page is gone. */
export function openResumeStore(key: string, copyOptions: CopyOptions): ResumeStore {
  if (globalThis.isSecureContext === false) {
    console.warn('machine-dropzone: `persist` needs HTTPS or localhost. Uploads will not survive a reload.')
  }
  const { records, keptFiles, turns, inherit, close } = openStorage(key, copyOptions)
  /** The file that each record's hashes are being made from. */
  const hashing = new Map<string, File>()
  /** Each ends when the record has its fingerprint. */
  const fingerprinting = new Map<string, Promise<void>>()
  /** The `meta` from each file's `getUploadParams`. */
  const metas = new Map<string, unknown>()
  const envelope = (content = {}): Pick<ResumeRecord, 'version' | 'owner' | 'savedAt'> => ({
    version: versionFor(content),
    owner: records.owner,
    savedAt: Date.now(),
  })
  let lastPosition = 0

  function nextPosition(): number {
    lastPosition = Math.max(lastPosition + 1, Date.now())
    return lastPosition
  }

  function amend(id: string, record: UnfinishedRecord, changes: Partial<UnfinishedUpload>): void {
    const amended = { ...record, ...changes }
    records.set(id, { ...amended, ...envelope(amended) })
  }

  function addHashes(id: string, sending: File, lastModified: number): void {
    const isWanted = (): boolean => hashing.get(id) === sending
    const add = (hash: Pick<UnfinishedRecord, 'fingerprint' | 'digest'>): void => {
      const record = records.unfinished(id)
      if (record?.checkpoint && isWanted()) records.set(id, { ...record, ...hash })
    }
    hashing.set(id, sending)
    fingerprinting.set(
      id,
      fingerprintOf(sending).then((fingerprint) => add({ fingerprint })),
    )
    if (!needsDigest(sending, lastModified)) return
    void digestOf(sending, () => isWanted() && !records.isClosed).then((digest) => digest && add({ digest }))
  }

  function save({ id, ...upload }: UnfinishedUpload, sending: File): void {
    const earlier = records.unfinished(id)
    const { checkpoint } = upload
    const { resumeAs, failure } = upload.resumeAs ? upload : (earlier ?? upload)
    const lastModified = validTime(upload.lastModified)
    const percent = Math.floor(upload.percent)
    const isUnchanged =
      earlier &&
      earlier.checkpoint === checkpoint &&
      earlier.percent === percent &&
      earlier.lastModified === lastModified &&
      earlier.resumeAs === resumeAs &&
      earlier.data === upload.data &&
      earlier.failure?.message === failure?.message
    if (isUnchanged || earlier?.received) return
    if (!earlier) turns.noteAdded(id)
    records.set(id, {
      ...envelope(upload),
      ...upload,
      state: 'unfinished',
      lastModified,
      percent,
      resumeAs,
      failure,
      position: earlier?.position ?? nextPosition(),
      fingerprint: checkpoint && earlier?.fingerprint,
      digest: checkpoint && earlier?.digest,
    })
    // The checkpoint is written first: should the page go now, the upload can at least be deleted.
    const lacksDigest = !earlier?.digest && !hashing.has(id)
    if (checkpoint && (!earlier?.checkpoint || lacksDigest)) addHashes(id, sending, lastModified)
  }

  /** Without the fingerprint, the next page would take the checkpoint for another file's. */
  function stored(id: string): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, STORING_PATIENCE)
      void Promise.resolve(fingerprinting.get(id))
        .then(() => records.written())
        .then(() => resolve(clearTimeout(timer)))
    })
  }

  function noteResumeAs(id: string, { resumeAs, failure }: Pick<UnfinishedUpload, 'resumeAs' | 'failure'>): void {
    const record = records.unfinished(id)
    const isUnchanged = resumeAs === record?.resumeAs && failure?.message === record?.failure?.message
    if (record && resumeAs && !isUnchanged) amend(id, record, { resumeAs, failure })
  }

  function noteData(id: string, data: UnfinishedUpload['data']): void {
    const record = records.unfinished(id)
    if (record && record.data !== data) amend(id, record, { data })
  }

  function noteReceived(id: string, response: unknown): void {
    const record = records.unfinished(id)
    if (!record || record.received) return
    const received = { reply: toJsonText(response), meta: toJsonText(metas.get(id)) }
    amend(id, record, { received, checkpoint: undefined, percent: 100, resumeAs: undefined })
    keptFiles.release(id)
    hashing.delete(id)
  }

  async function matches(id: string, picked: File, sending: File): Promise<boolean> {
    const record = records.unfinished(id)
    if (!record?.fingerprint || record.size !== picked.size) return false
    if (record.fingerprint !== (await fingerprintOf(sending))) return false
    // Samples can miss an edit, so with another date every byte must match.
    if (record.lastModified === validTime(picked.lastModified) || isSampledWhole(sending)) return true
    return record.digest !== undefined && record.digest === (await digestOf(sending, () => records.all.has(id)))
  }

  return {
    inherit,
    save,
    stored,
    noteResumeAs,
    noteData,
    noteReceived,
    keep: (id, picked) => keptFiles.keep(id, picked),
    openCopy: (id, unreadable) => keptFiles.open(id, unreadable),
    takeTurn: (...given) => turns.take(...given),
    waitForTurn: (id) => turns.wait(id),
    noteMeta(id, meta) {
      if (meta === undefined) metas.delete(id)
      else metas.set(id, meta)
    },
    endTurn(id, outcome) {
      if (outcome === 'in doubt') turns.tellDoubt(id)
      else if (outcome) turns.tellStored(id, { response: outcome.response, meta: metas.get(id) })
      turns.end(id)
    },
    matches,
    abandon(checkpoint) {
      const id = randomId()
      records.set(id, { ...envelope(), state: 'abandoned', checkpoint })
      return () => records.delete(id)
    },
    drop(id, leftOver) {
      if (leftOver) records.set(id, { ...envelope(), state: 'abandoned', checkpoint: leftOver })
      else records.delete(id)
      turns.noteDropped(id)
      keptFiles.release(id)
      hashing.delete(id)
      fingerprinting.delete(id)
    },
    close,
  }
}
