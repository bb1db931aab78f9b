// What the tabs of one browser share, in memory. Messages arrive before a lock changes hands, as they do in browsers.
import { Blob, File } from 'node:buffer'
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb'

function createLocks() {
  /** For each name, the end of the last request in line. */
  const lines = new Map()
  async function request(name, ...rest) {
    const hold = rest.pop()
    const { ifAvailable, signal } = rest[0] ?? {}
    if (ifAvailable && lines.has(name)) return hold(null)
    const ahead = lines.get(name)
    let release
    const end = Promise.all([ahead, new Promise((resolve) => (release = resolve))])
    lines.set(name, end)
    void end.then(() => lines.get(name) === end && lines.delete(name))
    try {
      await new Promise((resolve, reject) => {
        signal?.throwIfAborted()
        signal?.addEventListener('abort', () => reject(signal.reason))
        void Promise.resolve(ahead).then(resolve)
      })
      return await hold({ name })
    } finally {
      release()
    }
  }
  return { request }
}

function createChannelClass() {
  const open = new Set()
  return class {
    constructor(name) {
      this.name = name
      open.add(this)
    }

    postMessage(message) {
      const data = structuredClone(message)
      const others = [...open].filter((other) => other !== this && other.name === this.name)
      for (const other of others) queueMicrotask(() => open.has(other) && other.onmessage?.({ data }))
    }

    close() {
      open.delete(this)
    }
  }
}

export function shareBetweenTabs(surroundings) {
  // Node's files, because `structuredClone` cannot store those of jsdom.
  const globals = { indexedDB: new IDBFactory(), IDBKeyRange, BroadcastChannel: createChannelClass(), Blob, File }
  for (const [name, value] of Object.entries(globals)) surroundings.replace(globalThis, name, value)
  surroundings.replace(navigator, 'locks', createLocks())
}
