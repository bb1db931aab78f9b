import { shallowEqual } from '@xstate/react'
import { useMemo, useSyncExternalStore } from 'react'
import { watchFile } from '../machines/subscriptions'
import type { FileWithMeta } from '../machines/types'

function createStore(file: FileWithMeta) {
  const actorRef = file.actorRef!
  let last: object | undefined
  return {
    subscribe: (listener: () => void) => watchFile(actorRef, listener),
    /** `meta` follows the file's reports, so for a moment it can be behind the actor. */
    read() {
      const now = { snapshot: actorRef.getSnapshot(), status: file.meta.status, phase: file.meta.phase }
      if (!shallowEqual(now, last)) last = now
      return last
    },
  }
}

/** Renders again when this one file changes, and at most once a frame for its progress. */
export function useFileChanges(file: FileWithMeta): void {
  const { subscribe, read } = useMemo(() => createStore(file), [file])
  useSyncExternalStore(subscribe, read, read)
}
