// What jsdom lacks, for the scenarios that need it. Each is undone when its path ends.
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb'
import { createUploader } from 'machine-dropzone/machines'
import { createFakeAdapter } from 'machine-dropzone/testing'
import { expect, vi } from 'vitest'

/** An image that is being measured loads when the path says so. */
export function holdImages(stage) {
  const { surroundings, questions } = stage
  const create = document.createElement.bind(document)
  surroundings.replace(HTMLImageElement.prototype, 'decode', async () => {})
  surroundings.replace(URL, 'createObjectURL', () => 'blob:photo')
  surroundings.replace(URL, 'revokeObjectURL', () => {})
  surroundings.replace(document, 'createElement', (tag) => {
    const element = create(tag)
    // The probe sets `onload` just after making its image, and the thumbnail never does.
    queueMicrotask(() => {
      if (tag !== 'img' || !element.onload) return
      // It takes its handlers off when it ends.
      Object.defineProperty(element, 'onerror', {
        set(_handler) {
          questions.delete('probe')
        },
      })
      void stage.ask('probe').then(() => element.dispatchEvent(new Event('load')))
    })
    return element
  })
  return {}
}

/** Leaves a resume record of the file behind, as a page does that is closed during an upload. */
export async function leaveUnfinishedUpload({ surroundings, files }) {
  const held = new Set()
  const request = async (name, ...rest) => {
    held.add(name)
    await rest.at(-1)({})
    held.delete(name)
  }
  surroundings.replace(globalThis, 'indexedDB', new IDBFactory())
  surroundings.replace(globalThis, 'IDBKeyRange', IDBKeyRange)
  surroundings.replace(navigator, 'locks', { request })
  // Node's digest refuses a buffer from jsdom's realm, and takes a view of one.
  const digest = crypto.subtle.digest.bind(crypto.subtle)
  surroundings.replace(crypto.subtle, 'digest', (algorithm, bytes) => digest(algorithm, new Uint8Array(bytes)))

  const earlierPage = createUploader({ adapter: createFakeAdapter({ resumable: true }), persist: 'model' })
  earlierPage.addFiles(files)
  const { createStore, values } = await import('idb-keyval')
  const store = createStore('machine-dropzone:model', 'uploads')
  const until = (condition) => vi.waitFor(condition, { timeout: 15_000, interval: 5 })
  await until(async () => expect(await values(store)).toMatchObject([{ fingerprint: expect.any(String) }]))
  earlierPage.destroy()
  await until(() => expect(held.size).toBe(0))
  return { persist: 'model' }
}
