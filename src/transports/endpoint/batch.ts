/*
 * Small files that are started together share a request. A file gives its slot back once it has been read, so the
 * dropzone starts the next, which joins. The request leaves when its files are ready and no other is on its way to it,
 * and one of them then holds a slot for it. So a lone file does not wait.
 */
import { LONGEST_FIRST_LINE, type FrameAnswer } from '../../utils/endpointProtocol'
import { untilStored } from '../abortable'
import { UNCONFIRMED_PERCENT, type InternalContext } from '../adapter'
import { networkError } from '../reply'
import type { Attempt } from './Attempt'
import { bytesOf } from './checksums'
import { encodeJson, exchange, frameOf, refusalIn } from './exchange'
import type { EndpointOptions } from './options'
import { RequestLimit } from './RequestLimit'

/** Their answers are dealt with in one task, which must stay short. */
const MOST_FILES = 32
/** In bytes. Under the 1 MB that nginx takes by default. */
const LARGEST_BATCH = 900_000
const LARGEST_FILE = 512 * 1024
/** In milliseconds. With `persist`, the next file asks the other tabs first, and may never come. */
const LONGEST_WAIT_FOR_NEXT = 100

interface Rider {
  context: InternalContext
  isRead?: boolean
  frame?: BlobPart[]
  /** With nothing, the file is to find another request. */
  resolve: (answer: FrameAnswer | undefined) => void
  reject: (reason: unknown) => void
}

class Batch {
  readonly #options: EndpointOptions
  readonly #limit: RequestLimit
  /** Those that have not been answered. */
  readonly #riders = new Set<Rider>()
  readonly #request = new AbortController()
  #stage: 'open' | 'full' | 'sending' | 'sent' = 'open'
  #bytes = 0
  #waitForNext: ReturnType<typeof setTimeout> | undefined

  constructor(options: EndpointOptions) {
    this.#options = options
    this.#limit = RequestLimit.of(options.endpoint)
  }

  /** Headers that are a function are not compared. */
  takes({ options }: Attempt, bytes: number): boolean {
    const hasRoom = this.#bytes + bytes <= Math.min(LARGEST_BATCH, this.#limit.bytes)
    return this.#stage === 'open' && hasRoom && JSON.stringify(options) === JSON.stringify(this.#options)
  }

  close(): void {
    if (this.#stage !== 'open') return
    this.#stage = 'full'
    this.#passSlot()
    this.#sendIfReady()
  }

  carry({ file, context }: Attempt, json: Uint8Array, bytes: number): Promise<FrameAnswer | undefined> {
    return new Promise((resolve, reject) => {
      const rider: Rider = { context, resolve, reject }
      clearTimeout(this.#waitForNext)
      this.#riders.add(rider)
      this.#bytes += bytes
      if (this.#riders.size === MOST_FILES) this.close()
      context.signal.addEventListener('abort', () => this.#drop(rider, context.signal.reason))
      this.#prepare(rider, file, json).catch((thrown: unknown) => this.#drop(rider, thrown))
    })
  }

  async #prepare(rider: Rider, file: File, json: Uint8Array): Promise<void> {
    const bytes = await bytesOf(file)
    rider.isRead = true
    this.#passSlot()
    // A page that did not find the token would store the file a second time.
    const [frame] = await Promise.all([frameOf(json, bytes), untilStored(rider.context)])
    rider.frame = frame
    this.#sendIfReady()
  }

  /** The last file holds it, since the answers mostly come in order. It does so before another lets go. */
  #passSlot(): void {
    const riders = [...this.#riders]
    if (this.#stage !== 'open') riders.pop()?.context.sharing?.holdSlot(true)
    for (const { context, isRead } of riders) if (isRead) context.sharing?.holdSlot(false)
  }

  #drop(rider: Rider, reason: unknown): void {
    if (!this.#riders.delete(rider)) return
    rider.reject(reason)
    // A cancelled file's bytes must not go on leaving, and they cannot be taken out of a request.
    if (this.#stage === 'sending' || this.#riders.size === 0) return this.#breakUp()
    // Not within the step that has stopped the file.
    queueMicrotask(() => {
      this.#passSlot()
      this.#sendIfReady()
    })
  }

  #breakUp(): void {
    this.#stage = 'sent'
    this.#request.abort()
    for (const rider of this.#riders) rider.resolve(undefined)
    this.#riders.clear()
  }

  #sendIfReady(): void {
    const riders = [...this.#riders]
    if (this.#stage === 'sending' || this.#stage === 'sent' || !riders.every(({ frame }) => frame)) return
    clearTimeout(this.#waitForNext)
    if (this.#stage === 'open' && riders.at(-1)?.context.sharing?.isFollowed) {
      this.#waitForNext = setTimeout(() => this.close(), LONGEST_WAIT_FOR_NEXT)
      return
    }
    this.#stage = 'sending'
    this.#passSlot()
    void this.#send(riders)
  }

  async #send(riders: Rider[]): Promise<void> {
    const body = new Blob(riders.flatMap(({ frame = [] }) => frame))
    // A failed file keeps its attempt, and would keep these bytes with it.
    for (const rider of riders) rider.frame = []
    let failure: unknown
    try {
      await exchange(this.#options, 'files', body, {
        signal: this.#request.signal,
        onSent: (share) => this.#report(share),
        onHeartbeat: () => this.#report(1),
        onAnswer: (answer) => this.#answer(riders[answer.index], answer),
      })
      this.#limit.noteSuccess(body.size)
    } catch (thrown) {
      if (this.#request.signal.aborted || this.#limit.noteFailure(body.size, thrown)) return this.#breakUp()
      failure = thrown
    }
    for (const rider of this.#riders) rider.reject(failure ?? networkError())
    this.#riders.clear()
  }

  /** Each file shows the request's progress. None of it is confirmed, since a request cannot be continued. */
  #report(share: number): void {
    if (share === 1) this.#stage = 'sent'
    for (const { context } of this.#riders) context.onProgress(Math.min(share * 100, UNCONFIRMED_PERCENT), 0)
  }

  #answer(rider: Rider | undefined, answer: FrameAnswer): void {
    if (!rider || !this.#riders.delete(rider)) return
    this.#stage = 'sent'
    const refusal = refusalIn(answer)
    if (refusal) rider.reject(refusal)
    else rider.resolve(answer)
    queueMicrotask(() => this.#passSlot())
  }
}

/** The latest of each dropzone. Not of each adapter, since an app may make a new one in every render. */
const batches = new WeakMap<object, Batch>()

const frameSizeOf = (file: File, json: Uint8Array): number => LONGEST_FIRST_LINE + json.length + file.size

export function fitsInBatch({ options, file, description }: Attempt): boolean {
  const { bytes } = RequestLimit.of(options.endpoint)
  return file.size <= LARGEST_FILE && frameSizeOf(file, encodeJson(description)) <= bytes
}

/** For a file that goes in parts. The batch may have been waiting for it. */
export function closeBatch({ context }: Attempt): void {
  if (context.sharing) batches.get(context.sharing.group)?.close()
}

/** Resolves with the file's answer if that is a success, or with nothing if the request was broken up. */
export function sendInBatch(attempt: Attempt): Promise<FrameAnswer | undefined> {
  const { options, file, context, description } = attempt
  context.signal.throwIfAborted()
  const json = encodeJson(description)
  const bytes = frameSizeOf(file, json)
  const group = context.sharing?.group ?? context
  if (!batches.get(group)?.takes(attempt, bytes)) {
    const earlier = batches.get(group)
    batches.set(group, new Batch(options))
    earlier?.close()
  }
  return batches.get(group)!.carry(attempt, json, bytes)
}
