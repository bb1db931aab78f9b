/*
 * Two instances may get the same request at once. So an upload's record changes only under its lock: a note that one of
 * them can create. The holder rewrites it as it works, and a lock that has not been rewritten is that of a dead process.
 */
import { Refusal, TIMED_OUT } from '../http/replies'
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

/** Under a lock of its own. Otherwise a second waiter could delete the lock that the first has just taken. */
async function breakLock(store: Store, name: string, deadText: string): Promise<void> {
  await withLock(store, `${name}.breaking`, async () => {
    if ((await store.readNote(name)) === deadText) await store.deleteNote(name)
  })
}

async function take(store: Store, lock: Lock): Promise<void> {
  const startedAt = Date.now()
  let seen = { text: '', at: startedAt }
  while (!(await store.createNote(lock.name, textOf(lock)))) {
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
    if (text !== undefined) await breakLock(store, lock.name, text)
  }
}

/** Renews the lock until `end`. A failure to renew or to free it has been logged, and only costs time. */
function hold(store: Store, lock: Lock): { end: () => Promise<void>; free: () => Promise<void> } {
  let renewedAt = Date.now()
  let renewing: Promise<void> | undefined

  /** After a long pause of this process, another may have the lock. */
  async function isOwn(): Promise<boolean> {
    return Date.now() - renewedAt < DEAD_AFTER / 2 || Boolean((await store.readNote(lock.name))?.includes(lock.holder))
  }

  async function renew(): Promise<void> {
    if (!(await isOwn())) return
    const now = Date.now()
    await store.writeNote(lock.name, textOf(lock))
    renewedAt = now
  }

  const timer = setInterval(() => {
    renewing ??= renew()
      .catch(() => {})
      .finally(() => (renewing = undefined))
  }, RENEWED_EVERY)
  return {
    async end() {
      clearInterval(timer)
      await renewing
    },
    free: () =>
      isOwn()
        .then((own) => (own ? store.deleteNote(lock.name) : undefined))
        .catch(() => {}),
  }
}

async function withLock<T>(store: Store, name: string, work: () => Promise<T>): Promise<T> {
  const lock = { name, holder: crypto.randomUUID() }
  await take(store, lock)
  const { end, free } = hold(store, lock)
  const [outcome] = await Promise.allSettled([work()])
  await end()
  // A write that has timed out may still land, so the lock is left to expire.
  if (outcome.status === 'fulfilled' || Object(outcome.reason).status !== TIMED_OUT) await free()
  if (outcome.status === 'rejected') throw outcome.reason
  return outcome.value
}

/** Runs `work` on the upload's record as it is now, while nobody else can change it. */
export function withUpload<T>(
  { store }: Scope,
  id: string,
  work: (record: UploadRecord | undefined) => Promise<T>,
): Promise<T> {
  return withLock(store, `${LOCKS}/${id}.json`, async () => work(await readRecord(store, id)))
}

/** Deletes a lock of the folder `LOCKS` if its process is dead. */
export async function clearIfDead({ store }: Scope, listedName: string): Promise<void> {
  const name = `${LOCKS}/${listedName}`
  const text = await store.readNote(name)
  if (text !== undefined && Date.now() - renewalOf(text, Date.now()) >= DEAD_AFTER) await breakLock(store, name, text)
  else if (text === '') await withLock(store, name, async () => {})
}
