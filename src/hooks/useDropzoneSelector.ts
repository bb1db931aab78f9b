import { useMemo, useSyncExternalStore } from 'react'
import type { DropzoneActor, DropzoneSnapshot } from '../uploader/selectors'
import { watchDropzone } from '../uploader/throttle'

const watchNothing = () => () => {}

/**
 * Like XState's `useSelector`, but a batch of changes is one notice, and progress comes at most once a frame. The
 * selector must give the same value for the same snapshot. Without a dropzone there is no value.
 */
export function useDropzoneSelector<T>(dropzone: DropzoneActor, select: (snapshot: DropzoneSnapshot) => T): T
export function useDropzoneSelector<T>(
  dropzone: DropzoneActor | undefined,
  select: (snapshot: DropzoneSnapshot) => T,
): T | undefined
export function useDropzoneSelector<T>(
  dropzone: DropzoneActor | undefined,
  select: (snapshot: DropzoneSnapshot) => T,
): T | undefined {
  // Bound, since a memoised closure would keep the first render's `select` alive, and any files that it can reach.
  const subscribe = useMemo(() => (dropzone ? watchDropzone.bind(null, dropzone) : watchNothing), [dropzone])
  function read(): T | undefined {
    const snapshot = dropzone?.getSnapshot()
    if (snapshot?.status === 'error') throw snapshot.error
    return snapshot && select(snapshot)
  }
  return useSyncExternalStore(subscribe, read, read)
}
