import { listenOn } from './page'

/** Calls the listener when a frozen page runs again, before its overdue timers. Returns the function that stops that. */
export function onResume(listener: () => void): () => void {
  return listenOn([globalThis.document], ['resume'], listener)
}
