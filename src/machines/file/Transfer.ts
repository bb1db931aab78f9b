import { isResumable, type Checkpoint, type ResumableAdapter } from '../../transports/adapter'
import { networkError } from '../../transports/reply'
import { toUploadError, UploadError } from '../../transports/UploadError'
import { xhrAdapter } from '../../transports/xhr'
import { failed, type FileEvent } from './events'
import type { FileJob } from './FileJob'

/** Timers overflow, and fire at once, past this many milliseconds. */
export const LONGEST_DELAY = 2 ** 31 - 1

export function isBrowserOffline(): boolean {
  return globalThis.navigator?.onLine === false
}

export function unreadableError(cause?: unknown): UploadError {
  return new UploadError('file-unreadable', 'Changed, moved or deleted: add the file again', { cause })
}

/** Browsers report a file that changed on disk as a network fault, so a read tells the two apart. */
async function explain(thrown: unknown, file: File): Promise<UploadError> {
  const error = toUploadError(thrown)
  try {
    if (!error.status) await file.slice(0, 1).arrayBuffer?.()
    return error
  } catch (cause) {
    return unreadableError(cause)
  }
}

/** One file's attempts at the server, and the checkpoint that they hand on. The statechart says when each runs. */
export class Transfer {
  checkpoint: Checkpoint | undefined
  /** The checkpoint was made for a file that has been picked again since, and may have changed. */
  unverified = false
  beganOffline = false
  readonly #job: FileJob
  /** The attempt that may save a checkpoint. */
  #owner: AbortController | undefined
  #settled: Promise<unknown> | undefined
  #adapter: ResumableAdapter | undefined

  constructor(job: FileJob) {
    this.#job = job
  }

  /** Starts one attempt, and returns the function that stops it. */
  start(): () => void {
    const job = this.#job
    const { host, fileWithMeta } = job
    const { file } = fileWithMeta
    const { adapter, timeout } = host.settings
    const controller = (this.#owner = new AbortController())
    const { signal } = controller
    const borrowed = new Set<() => void>()
    let { checkpoint } = this
    let answered = false

    const tell = (event: FileEvent): void => job.send(event, () => !signal.aborted && this.#owner === controller)
    const onAccepted = (): void => {
      if (answered) return
      answered = true
      tell({ type: 'accepted' })
    }
    const giveUp = (error: UploadError): void => {
      tell(failed(error))
      host.inTurn(() => controller.abort())
    }
    const onOffline = (): void => giveUp(networkError())
    const timer =
      timeout > 0
        ? setTimeout(giveUp, Math.min(timeout, LONGEST_DELAY), new UploadError('timeout', 'The upload took too long'))
        : undefined

    this.beganOffline = isBrowserOffline()
    this.#adapter = isResumable(adapter) ? adapter : undefined
    // A dead connection can take minutes to fail. Where little is lost by stopping, the browser's word will do.
    if (this.#adapter) globalThis.addEventListener?.('offline', onOffline)

    const send = async (): Promise<unknown> =>
      (
        adapter ??
        xhrAdapter(job.params!, {
          fileName: job.meta.relativePath?.replace(/[^/]*$/, () => job.meta.name),
          onOpen: (xhr) => (fileWithMeta.xhr = xhr),
          onAccepted,
        })
      )(file, {
        signal,
        checkpoint,
        onProgress: (percent) => tell({ type: 'progress', percent: Math.min(100, Math.max(0, percent || 0)) }),
        saveCheckpoint: (next) => {
          if (this.#owner === controller) this.#keep(next)
          // Created too late for anyone to continue it. An upload that was already known is not this attempt's to end.
          else if (next && !checkpoint) this.#delete(next, settled)
          checkpoint = next
        },
        borrowConnection: () => {
          const release = signal.aborted || answered ? undefined : host.borrowSlot()
          if (release) borrowed.add(release)
          return release && (() => borrowed.delete(release) && release())
        },
      })

    const settled: Promise<void> = send().then(
      (response) => {
        clearTimeout(timer)
        if (signal.aborted) return
        job.meta.response = response
        onAccepted()
        tell({ type: 'finished' })
      },
      async (thrown) => {
        clearTimeout(timer)
        if (signal.aborted) return
        const error = await explain(thrown, file)
        answered = true
        // The abort stops any other requests that the adapter had begun.
        giveUp(error)
      },
    )
    this.#settled = settled

    return () => {
      globalThis.removeEventListener?.('offline', onOffline)
      // Once the server has taken the file, the rest of its reply is left to arrive.
      if (!answered) {
        clearTimeout(timer)
        controller.abort()
      }
      borrowed.forEach((release) => release())
      borrowed.clear()
    }
  }

  /** Keeps the checkpoint only if the file that was picked again is the one that it was made for. */
  async verify(): Promise<void> {
    const { host, id, picked, fileWithMeta } = this.#job
    const isSame = await host.store?.matches(id, picked, fileWithMeta.file)
    if (!this.unverified) return
    this.unverified = false
    if (!isSame) this.discard()
  }

  /** Writes the resume record, where `persist` is on. */
  record(): void {
    const { host, id, picked, meta, fileWithMeta } = this.#job
    if (!host.store || this.unverified) return
    const { name, type, size, lastModified } = picked
    const { relativePath, percent } = meta
    host.store.save(
      { id, name, type, size, lastModified, relativePath, percent, checkpoint: this.checkpoint },
      fileWithMeta.file,
    )
  }

  /** The upload is whole, so there is nothing to resume or to delete. */
  forget(): void {
    this.checkpoint = undefined
    this.unverified = false
    this.#job.host.store?.drop(this.#job.id)
  }

  discard(): void {
    if (this.checkpoint) this.#delete(this.checkpoint, this.#settled)
    this.#owner = undefined
    this.forget()
  }

  #keep(checkpoint: Checkpoint | undefined): void {
    this.checkpoint = checkpoint
    this.record()
  }

  /** Waits for the attempt, because a part that is still on its way would outlive the deletion. */
  #delete(checkpoint: Checkpoint, settled: Promise<unknown> | undefined): void {
    const { settings, store } = this.#job.host
    const adapter = this.#adapter ?? settings.adapter
    Promise.resolve(settled)
      .then(() => (isResumable(adapter) ? adapter.discard(checkpoint) : undefined))
      .then(store?.abandon(checkpoint))
      // Nobody is left to tell, and the server expires what it keeps.
      .catch(() => {})
  }
}
