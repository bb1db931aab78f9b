// A page owns its records for as long as it holds a Web Lock. Only the lock ever decides that, and never a timer.

const nameFor = (owner: string): string => `machine-dropzone:${owner}`

/** Takes the lock of `owner`, and resolves with the function that lets it go. Meanwhile it answers other pages. */
export async function holdLock(owner: string, isStaying: () => boolean): Promise<() => void> {
  const channel = new BroadcastChannel(nameFor(owner))
  channel.onmessage = ({ data }) => {
    if (data === 'ask' && isStaying()) channel.postMessage('staying')
  }
  try {
    return await new Promise((locked, refused) => {
      const hold = (): Promise<void> => new Promise<void>((unlock) => locked(unlock)).then(() => channel.close())
      navigator.locks.request(nameFor(owner), hold).catch(refused)
    })
  } catch (error) {
    channel.close()
    throw error
  }
}

/** Runs `takeOver` under the lock of `owner`, whenever that comes free. Rejects if `signal` aborts first. */
export async function whenOwnerIsGone(owner: string, signal: AbortSignal, takeOver: () => unknown): Promise<void> {
  await navigator.locks.request(nameFor(owner), { signal }, takeOver)
}

/**
 * The same, but it gives up, and resolves with `false`, if the page answers that it is staying. After a reload the
 * browser may take any time to free the lock, so only an answer tells a page that stays from one that is slow to go.
 */
export async function unlessOwnerStays(owner: string, signal: AbortSignal, takeOver: () => unknown): Promise<boolean> {
  signal.throwIfAborted()
  const waiting = new AbortController()
  const giveUp = (): void => waiting.abort()
  const channel = new BroadcastChannel(nameFor(owner))
  channel.onmessage = ({ data }) => {
    if (data === 'staying') giveUp()
  }
  channel.postMessage('ask')
  signal.addEventListener('abort', giveUp)
  try {
    await whenOwnerIsGone(owner, waiting.signal, takeOver)
    return true
  } catch (error) {
    if (waiting.signal.aborted && !signal.aborted) return false
    throw error
  } finally {
    signal.removeEventListener('abort', giveUp)
    channel.close()
  }
}
