import { useMemo, useSyncExternalStore } from 'react'
import { awaitsConsent, dropzoneOfFile } from '../uploader/selectors'
import { throttlesOf } from '../uploader/throttle'
import type { FileWithMeta } from '../files/types'

function createStore(file: FileWithMeta) {
  const actorRef = file.actorRef!
  let last: unknown[] = []
  return {
    subscribe: throttlesOf(dropzoneOfFile(file)).rows.subscribe,
    /** `meta` follows the file's reports, so for a moment it can be behind the actor. */
    read() {
      // A long list drops its rows a moment late, and they keep their look until then.
      if (file.meta.status === 'removed') return last
      const now = [actorRef.getSnapshot(), file.meta.status, file.meta.phase, awaitsConsent(file)]
      if (now.some((part, index) => part !== last[index])) last = now
      return last
    },
  }
}

/** Renders again when this one file changes, and at most once a frame for its progress. */
export function useFileChanges(file: FileWithMeta): void {
  const { subscribe, read } = useMemo(() => createStore(file), [file])
  useSyncExternalStore(subscribe, read, read)
}
