/*
 * Two instances may get the same request at once. So an upload's record changes only under its lock: a note that one of
 * them can create. The holder rewrites it as it works, and a lock that has not been rewritten is that of a dead process.
 */
import { Refusal } from '../http/replies'
import type { Scope } from '../settings'
import type { Store } from '../storage/Store'
import { readRecord, type UploadRecord } from './record'

// In milliseconds.
const RENEWED_EVERY = 3000
const DEAD_AFTER = 15_000
const LONGEST_WAIT = 60_000
const LONGEST_PAUSE = 500

export const LOCKS = 'locks'

interface Lock {
  name: string
  holder: string
}

const textOf = ({ holder }: Lock): string => JSON.stringify({ holder, renewedAt: Date.now() })
const sleep = (delay: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, delay))

/** A crash can leave a lock empty, and its holder's clock may be ahead. Then it ages from when it was first seen. */
function renewalOf(text: string, firstSeen: number): number {
  return Math.min(Number(/"renewedAt":(\d+)/.exec(text)?.[1] ?? Infinity), firstSeen)
}

async function take({ store, lastingStore }: Scope, lock: Lock): Promise<void> {
  const startedAt = Date.now()
  let seen = { text: '', at: startedAt }
  // Not with the request's end: a lock that is written after it has been given up would block the retry.
  while (!(await lastingStore.createNote(lock.name, textOf(lock)))) {
    let text: string | undefined
    do {
      const waited = Date.now() - startedAt
      if (waited > LONGEST_WAIT) throw new Refusal(503, 'Another request is still working on this upload.')
      await sleep(Math.min(2 + waited / 8, LONGEST_PAUSE))
      text = await store.readNote(lock.name)
      // The SDK has repeated a write whose reply was lost.
      if (text?.includes(lock.holder)) return
      if (text !== undefined && text !== seen.text) seen = { text, at: Date.now() }
    } while (text !== undefined && Date.now() - renewalOf(text, seen.at) < DEAD_AFTER)
    if (text !== undefined) await store.deleteNote(lock.name)
  }
}

/** Renews the lock, and gives the function that frees it. A failure of either has been logged, and only costs time. */
function hold(store: Store, lock: Lock): () => Promise<void> {
  let renewing: Promise<void> | undefined
  const timer = setInterval(() => {
    renewing ??= store
      .writeNote(lock.name, textOf(lock))
      .catch(() => {})
      .finally(() => (renewing = undefined))
  }, RENEWED_EVERY)
  return async () => {
    clearInterval(timer)
    await renewing
    await store.deleteNote(lock.name).catch(() => {})
  }
}

/** Runs `work` on the upload's record as it is now, while nobody else can change it. */
export async function withUpload<T>(
  scope: Scope,
  id: string,
  work: (record: UploadRecord | undefined) => Promise<T>,
): Promise<T> {
  const lock = { name: `${LOCKS}/${id}.json`, holder: crypto.randomUUID() }
  await take(scope, lock)
  const free = hold(scope.lastingStore, lock)
  try {
    return await work(await readRecord(scope.store, id))
  } finally {
    await free()
  }
}
