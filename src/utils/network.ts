/** Only the browser's guess: it can be true on a working network, and false on a dead one. */
export function isBrowserOffline(): boolean {
  return globalThis.navigator?.onLine === false
}

/** Calls the listener when the browser goes online or offline. Returns the function that stops that. */
export function onNetwork(type: 'online' | 'offline', listener: () => void): () => void {
  globalThis.addEventListener?.(type, listener)
  return () => globalThis.removeEventListener?.(type, listener)
}
