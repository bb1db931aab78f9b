import type { UploadStorage } from 'machine-dropzone/handler'
import { gone, lost, Refusal, STORAGE_FULL } from '../../../src/handler/http/replies'
import { gapsIn } from '../../../src/handler/storage/ranges'
import type { Store } from '../../../src/handler/storage/Store'
import { sha256Hex } from '../../../src/utils/hex'

type Bytes = Uint8Array<ArrayBuffer>

function notesInMemory(): Pick<Store, 'readNote' | 'writeNote' | 'createNote' | 'deleteNote' | 'listNotes'> {
  const notes = new Map<string, string>()
  return {
    readNote: async (name) => notes.get(name),
    writeNote: async (name, text) => void notes.set(name, text),
    async createNote(name, text) {
      if (notes.has(name)) return false
      notes.set(name, text)
      return true
    },
    deleteNote: async (name) => void notes.delete(name),
    async *listNotes(folder) {
      for (const name of notes.keys()) if (name.startsWith(`${folder}/`)) yield name.slice(folder.length + 1)
    },
  }
}

async function joined(pieces: AsyncIterable<Uint8Array>): Promise<Bytes> {
  const all: Bytes[] = []
  for await (const piece of pieces) all.push(piece as Bytes)
  return new Uint8Array(await new Blob(all).arrayBuffer())
}

/** A storage for `createUploadHandler` that runs in a browser. It holds at most `capacity` bytes of files. */
export function memoryStorage(capacity: number): UploadStorage {
  /** By key. */
  const files = new Map<string, Bytes>()
  /** By id, and each as large as its whole file. */
  const unfinished = new Map<string, Bytes>()

  function checkRoomFor(size: number): void {
    const used = [...files.values(), ...unfinished.values()].reduce((sum, { length }) => sum + length, 0)
    if (used + size > capacity) throw new Refusal(STORAGE_FULL, 'The stand-in is full. Reload the page to empty it.')
  }

  const store: Store = {
    keyPrefix: '',
    ...notesInMemory(),

    async writeFile({ key }, bytes) {
      checkRoomFor(bytes.length)
      // A copy, since a view would keep its whole request in memory.
      files.set(key, bytes.slice())
    },
    async *readFile(key, range) {
      const bytes = files.get(key)
      if (!bytes) throw gone()
      yield bytes.slice(...(range ?? []))
    },
    deleteFile: async (key) => void files.delete(key),

    async startParts({ id, size }) {
      unfinished.delete(id)
      checkRoomFor(size)
      unfinished.set(id, new Uint8Array(size))
      return { held: [] }
    },
    async heldParts({ id, key, size, parts }) {
      if (files.has(key)) return [[0, size]]
      return unfinished.has(id) ? parts?.held : undefined
    },
    async stagePart(pieces) {
      const part = await joined(pieces)
      return {
        sha256: await sha256Hex(part),
        size: part.length,
        async commit({ id }, offset) {
          const bytes = unfinished.get(id)
          if (!bytes) throw lost()
          bytes.set(part, offset)
        },
        async drop() {},
      }
    },
    async joinParts({ id, key, size, parts }) {
      const bytes = unfinished.get(id)
      if (bytes && gapsIn(parts?.held ?? [], size).length === 0) files.set(key, bytes)
      if (files.has(key)) unfinished.delete(id)
      return files.has(key)
    },
    dropParts: async ({ id }) => void unfinished.delete(id),
  }
  return { '~open': () => store }
}
