import type { UploadError } from '../transports/UploadError'
import type { FakeRequest } from './fakeAdapter'

export interface XhrRequest extends Pick<FakeRequest, 'file' | 'state' | 'progress' | 'succeed'> {
  /** Ends with the error's status, or with no reply if it has none. */
  fail: (error: UploadError) => void
  sendHeaders: () => void
}

const HEADERS_RECEIVED = 2
const DONE = 4

/** As much of `XMLHttpRequest` as an upload uses. Each one that is sent lands in `requests`. */
export function createFakeXhr(requests: XhrRequest[]): new () => EventTarget {
  return class extends EventTarget {
    readonly upload = new EventTarget()
    readyState = 0
    status = 0
    response = ''
    #state: FakeRequest['state'] = 'open'

    open(): void {}
    setRequestHeader(): void {}

    getAllResponseHeaders(): string {
      return ''
    }

    abort(): void {
      this.#end('aborted', 0)
    }

    send(body: FormData): void {
      const readState = (): FakeRequest['state'] => this.#state
      requests.push({
        file: body.get('file') as File,
        get state() {
          return readState()
        },
        progress: (loaded) => this.upload.dispatchEvent(Object.assign(new Event('progress'), { loaded, total: 100 })),
        sendHeaders: () => this.#reach(HEADERS_RECEIVED, 200),
        succeed: () => this.#end('succeeded', 200),
        fail: ({ status = 0 }) => this.#end('failed', status),
      })
    }

    #reach(readyState: number, status: number): void {
      this.readyState = readyState
      this.status = status
      this.dispatchEvent(new Event('readystatechange'))
    }

    #end(outcome: FakeRequest['state'], status: number): void {
      if (this.#state !== 'open') return
      this.#state = outcome
      if (status && this.readyState < HEADERS_RECEIVED) this.#reach(HEADERS_RECEIVED, status)
      this.#reach(DONE, status)
      this.dispatchEvent(new Event('loadend'))
    }
  }
}
