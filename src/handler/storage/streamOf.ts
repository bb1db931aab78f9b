import type { ByteRange } from '../../utils/endpointProtocol'
import { Refusal, storageFault } from '../http/replies'
import { inTime, requestEnded, type Deadline } from './deadline'
import type { Store } from './Store'

/** A stored file's bytes. It is opened by the first read, and each read has a deadline. */
export function streamOf(store: Store, deadline: Deadline, key: string, range?: ByteRange): ReadableStream<Uint8Array> {
  const closed = new AbortController()
  // A framework that finds its client gone may drop the stream without cancelling it.
  deadline.request?.signal.addEventListener('abort', () => closed.abort())
  const pieces = store.readFile(key, range, closed.signal)

  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    try {
      const { done, value } = await inTime(deadline, 'reading a file', () => pieces.next())
      if (done) controller.close()
      else controller.enqueue(value)
    } catch (thrown) {
      if (closed.signal.aborted) throw requestEnded()
      closed.abort()
      throw thrown instanceof Refusal ? thrown : storageFault(`Could not read ${key}.`, thrown)
    }
  }

  return new ReadableStream({ pull, cancel: () => closed.abort() }, { highWaterMark: 0 })
}

/** The same stream, once its first read has worked. Until then, a failure can still be a reply's status. */
export async function opened(stream: ReadableStream<Uint8Array>): Promise<ReadableStream<Uint8Array>> {
  const reader = stream.getReader()
  const pass = (controller: ReadableStreamDefaultController, { done, value }: ReadableStreamReadResult<Uint8Array>) =>
    done ? controller.close() : controller.enqueue(value)
  const first = await reader.read()
  return new ReadableStream({
    start: (controller) => pass(controller, first),
    pull: async (controller) => pass(controller, await reader.read()),
    cancel: (reason) => reader.cancel(reason),
  })
}
