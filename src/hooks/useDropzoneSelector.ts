import { useSyncExternalStore } from 'react'
import type { DropzoneActor, DropzoneSnapshot } from '../uploader/selectors'
import { throttlesOf } from '../uploader/throttle'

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
  const subscribe = dropzone ? throttlesOf(dropzone).list.subscribe : watchNothing
  function read(): T | undefined {
    const snapshot = dropzone?.getSnapshot()
    if (snapshot?.status === 'error') throw snapshot.error
    return snapshot && select(snapshot)
  }
  return useSyncExternalStore(subscribe, read, read)
}
