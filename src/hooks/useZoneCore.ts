import { useInsertionEffect, useRef, useState } from 'react'
import type { WithAcceptOption } from '../utils/accept'
import { applyRules, type FileRules, type ValidatedFiles } from '../utils/validateFiles'
import { whenReady } from '../utils/whenReady'
import { useTrackedDrag, type TrackedDrag } from './useTrackedDrag'

/** Applies the rules and hands over the result, unless the zone has gone. It is synchronous if the validator is. */
export type SortFiles = (
  files: File[],
  rules: WithAcceptOption<FileRules>,
  deliver: (sorted: ValidatedFiles) => void,
) => void

export interface ZoneCore extends TrackedDrag {
  sortFiles: SortFiles
  isMounted: () => boolean
}

/** The part of `useDropzone` that decides: the drag chart and the rules. The react-dropzone layer runs on it too. */
export function useZoneCore(ignoresDrags: boolean | undefined): ZoneCore {
  const lifetime = useRef<AbortSignal | undefined>(undefined)
  // Unlike other effects, this one is not cleaned up by StrictMode or while `<Activity>` hides the zone.
  useInsertionEffect(() => {
    const controller = new AbortController()
    lifetime.current = controller.signal
    // Later, because abort listeners may set state, which an insertion effect must not.
    return () => queueMicrotask(() => controller.abort())
  }, [])

  const [sortFiles] = useState((): SortFiles => (files, rules, deliver) => {
    const signal = lifetime.current
    if (!signal || signal.aborted) return
    whenReady(applyRules(files, rules, signal), (sorted) => {
      if (!signal.aborted) deliver(sorted)
    })
  })

  return { ...useTrackedDrag(ignoresDrags), sortFiles, isMounted: () => !lifetime.current?.aborted }
}
