import * as React from 'react'
import { Engine } from '../machines/Engine'
import type { Settings } from '../machines/options'

// Before `<Activity>` (19.2), React skipped insertion clean-ups in a tree that Suspense had hidden. In those versions
// only StrictMode and Fast Refresh clean up a passive effect without unmounting, and both set it up again at once.
const passiveCleanUpMayBeUnmount = /^(18|19\.[01])\./.test(React.version)
const useLayoutEffect = typeof document === 'undefined' ? React.useEffect : React.useLayoutEffect

/**
 * An engine that lives exactly as long as the component. `useActorRef` will not do: it stops its actor whenever effects
 * are cleaned up, which StrictMode, `<Activity>` and Fast Refresh all do to a component that stays.
 */
export function useEngine(settings: Settings): Engine {
  const [engine] = React.useState(() => new Engine(settings))
  const isMounted = React.useRef(true)

  React.useInsertionEffect(() => engine.configure(settings))
  React.useEffect(() => engine.start())

  const destroyIfUnmounted = (): void => void (isMounted.current || engine.destroy())
  const watchForUnmount = (): (() => void) => {
    isMounted.current = true
    return () => {
      isMounted.current = false
      // Later, because the app's callbacks may set state, which an insertion effect must not.
      queueMicrotask(destroyIfUnmounted)
    }
  }
  /* oxlint-disable react-hooks/exhaustive-deps -- both functions close over values that never change */
  React.useInsertionEffect(watchForUnmount, [])
  React.useEffect(() => (passiveCleanUpMayBeUnmount ? watchForUnmount() : undefined), [])
  // In a visible tree this follows the insertion clean-up directly, so uploads stop before `unmount()` returns.
  useLayoutEffect(() => destroyIfUnmounted, [])
  /* oxlint-enable react-hooks/exhaustive-deps */

  return engine
}
