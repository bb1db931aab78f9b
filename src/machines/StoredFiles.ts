import { beside } from './beside'
import type { Dropzone } from './dropzone/Dropzone'
import type { DropzoneEvent } from './dropzone/setup'
import type { FileJob } from './file/FileJob'
import type { StoredFile } from './types'

/** Keeps the list in step with the `storedFiles` option, which may arrive late or be written inline. */
export class StoredFiles {
  /** By URL. A row that was removed stays here, so that the next render does not bring it back. */
  readonly #rows = new Map<string, FileJob>()
  readonly #zone: Dropzone
  readonly #send: (event: DropzoneEvent) => void

  constructor(zone: Dropzone, send: (event: DropzoneEvent) => void) {
    this.#zone = zone
    this.#send = send
  }

  follow(files: readonly StoredFile[]): void {
    const urls = new Set(files.map(({ url }) => url))
    for (const [url, job] of this.#rows) {
      if (urls.has(url)) continue
      this.#rows.delete(url)
      job.leavesQuietly = true
      job.sendNow({ type: 'remove' })
    }
    for (const stored of files) {
      const { name, size = 0, url, type, previewUrl } = stored
      if (this.#rows.has(url)) continue
      const job = this.#zone.createJob(new File([], name, { type }))
      job.arrival = 'stored'
      Object.assign(job.meta, { size, percent: 100, previewUrl, stored })
      this.#rows.set(url, job)
      this.#send({ type: 'file_known', name, [beside]: job })
    }
  }

  bringBack(files: readonly StoredFile[]): void {
    this.follow([])
    this.follow(files)
  }
}
