import { useInsertionEffect } from 'react'
import type { Engine, EngineWatcher } from '../machines/Engine'

/** An insertion effect, so that it is listening before any other effect adds a file, and also while hidden. */
export function useWatcher(engine: Engine | undefined, watcher: EngineWatcher): void {
  useInsertionEffect(() => {
    engine?.watchers.add(watcher)
    return () => void engine?.watchers.delete(watcher)
  }, [engine, watcher])
}
