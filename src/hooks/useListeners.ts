import { useEffect, useInsertionEffect, useRef } from 'react'
import { listen, type Listeners } from '../uploader/listeners'
import type { DropzoneActor } from '../uploader/selectors'

/** Listens to what the dropzone emits: from before any other effect can add a file, and also while hidden. */
export function useListeners(dropzone: DropzoneActor | undefined, listeners: Listeners): void {
  const stop = useRef<(() => void) | undefined>(undefined)

  useInsertionEffect(() => {
    stop.current = dropzone && listen(dropzone, listeners)
    return () => stop.current?.()
  }, [dropzone, listeners])

  // In StrictMode an app's `useActor` stops its actor and starts it again, which drops every listener.
  useEffect(() => {
    stop.current?.()
    stop.current = dropzone && listen(dropzone, listeners)
  }, [dropzone, listeners])
}
