import * as React from 'react'
import { createDropzone, sendIfOpen } from '../uploader/createUploader'
import type { ViewOptions } from '../options/types'
import type { DropzoneActor } from '../uploader/selectors'
import { useLayoutEffect } from './useLayoutEffect'

// Before `<Activity>`, React skipped insertion clean-ups in a tree that Suspense had hidden. In those builds only
// StrictMode and Fast Refresh clean up a passive effect without unmounting, and both set it up again at once.
// The version cannot tell: Next.js 15 has a React that calls itself 19.2 and is one of them.
const passiveCleanUpMayBeUnmount = !('Activity' in React || 'unstable_Activity' in React)

export interface OwnDropzone {
  dropzone: DropzoneActor
  /** Starts the actor with the latest options. A child's effect may give a command before this hook's own has run. */
  wake: () => void
}

function createOwner(firstOptions: ViewOptions) {
  const dropzone = createDropzone(firstOptions)
  let sent = firstOptions
  let latest = firstOptions
  let isMounted = true

  function sendOptions(): void {
    const names = Object.keys({ ...sent, ...latest }) as (keyof ViewOptions)[]
    const changed = names.filter((name) => latest[name] !== sent[name])
    sent = latest
    if (changed.length === 0) return
    sendIfOpen(dropzone, {
      type: 'configure',
      options: Object.fromEntries(changed.map((name) => [name, latest[name]])),
    })
  }

  function wake(): void {
    sendOptions()
    if (dropzone.getSnapshot().status === 'active') dropzone.start()
  }

  function destroyIfUnmounted(): void {
    if (isMounted) return
    wake()
    sendIfOpen(dropzone, { type: 'destroy' })
  }

  return {
    dropzone,
    wake,
    sendOptions,
    destroyIfUnmounted,
    // Both of these put their events off, because the app's callbacks may set state, which an insertion effect must not.
    noteOptions(options: ViewOptions): void {
      latest = options
      // A tree that `<Activity>` hides runs no other effect.
      queueMicrotask(sendOptions)
    },
    watchForUnmount(): () => void {
      isMounted = true
      return () => {
        isMounted = false
        queueMicrotask(destroyIfUnmounted)
      }
    },
  }
}

/**
 * A dropzone actor that lives exactly as long as the component. `useActorRef` will not do: it stops its actor whenever
 * effects are cleaned up, which StrictMode, `<Activity>` and Fast Refresh all do to a component that stays.
 */
export function useOwnDropzone(options: ViewOptions | undefined): OwnDropzone | undefined {
  // A view of the app's own uploader has no options, and makes no actor.
  const [earlier, setOwner] = React.useState(() => options && createOwner(options))
  const owner = earlier ?? (options && createOwner(options))
  if (owner !== earlier) setOwner(owner)

  React.useInsertionEffect(() => options && owner?.noteOptions(options))
  useLayoutEffect(() => owner?.sendOptions())
  React.useEffect(() => owner?.wake(), [owner])

  React.useInsertionEffect(() => owner?.watchForUnmount(), [owner])
  React.useEffect(() => (passiveCleanUpMayBeUnmount ? owner?.watchForUnmount() : undefined), [owner])
  // In a visible tree this follows the insertion clean-up directly, so uploads stop before `unmount()` returns.
  useLayoutEffect(() => owner?.destroyIfUnmounted, [owner])

  return options && owner
}
