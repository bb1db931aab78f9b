/** What the server and `getUploadParams` said of a file that is stored. */
export interface Receipt {
  response: unknown
  meta: unknown
}

export type TabMessage =
  /** A page has stored records, under a lock that it has just taken. One that does not stay is about to free it. */
  | { type: 'owning'; owner: string; stays: boolean }
  | { type: 'stored'; file: string; receipt: Receipt }
  /** A file has failed there, though the server may have all of it. */
  | { type: 'doubted'; file: string }

/** The other dropzones with the same `persist` key, in any tab. */
export class Tabs {
  readonly #name: string
  #channel: BroadcastChannel | undefined

  constructor(key: string) {
    this.#name = `machine-dropzone:tabs:${key}`
  }

  listen(listener: (message: TabMessage) => void): void {
    this.#channel = new BroadcastChannel(this.#name)
    this.#channel.onmessage = ({ data }) => listener(Object(data))
  }

  /** Throws if the message cannot be cloned. */
  tell(message: TabMessage): void {
    const channel = this.#channel ?? new BroadcastChannel(this.#name)
    try {
      channel.postMessage(message)
    } finally {
      if (channel !== this.#channel) channel.close()
    }
  }

  close(): void {
    this.#channel?.close()
    this.#channel = undefined
  }
}
