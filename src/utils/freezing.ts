/** Calls the listener when a frozen page runs again, before its overdue timers. Returns the function that stops that. */
export function onResume(listener: () => void): () => void {
  globalThis.document?.addEventListener('resume', listener)
  return () => globalThis.document?.removeEventListener('resume', listener)
}
