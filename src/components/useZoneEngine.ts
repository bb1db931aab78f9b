import { useMemo } from 'react'
import { useEngine } from '../hooks/useEngine'
import { useLatest } from '../hooks/useLatest'
import { useWatcher } from '../hooks/useWatcher'
import { engineOf } from '../machines/createUploader'
import type { Engine, EngineWatcher } from '../machines/Engine'
import { check, resolveOptions, UPLOADER_OPTIONS, type Settings } from '../machines/options'
import type { MachineDropzoneProps } from './props'

/** The engine that the zone shows, which is the app's or its own, and its settings as of this render. */
export function useZoneEngine(props: MachineDropzoneProps): [Engine, Settings] {
  const { canCancel, canRestart, canRemove, uploadOnSubmit } = props
  const shared = engineOf(props.uploader)
  if (shared) {
    for (const name of UPLOADER_OPTIONS) {
      check(props[name as 'accept'] === undefined, name, 'belongs in `createUploader` when `uploader` is given')
    }
  }
  const settings = resolveOptions({
    ...props,
    autoUpload: uploadOnSubmit ? false : props.autoUpload,
    // Where one is a function, the row asks it before it shows the button.
    canCancel: canCancel !== false,
    canRestart: canRestart !== false,
    canRemove: canRemove !== false,
  })
  const own = useEngine(settings)

  const latest = useLatest(props)
  const callbacks = useMemo<EngineWatcher>(
    () => ({
      onStatus: (job, status) =>
        job.mergeMeta(latest.current.onChangeStatus?.(job.fileWithMeta, status, shared!.zone.roster.files(true))),
      onAllComplete: () => latest.current.onAllComplete?.(),
    }),
    [latest, shared],
  )
  useWatcher(shared, callbacks)

  return shared ? [shared, shared.settings] : [own, settings]
}
