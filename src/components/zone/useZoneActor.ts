import { useMemo } from 'react'
import { useDropzoneSelector } from '../../hooks/useDropzoneSelector'
import { useLatest } from '../../hooks/useLatest'
import { useListeners } from '../../hooks/useListeners'
import { useOwnDropzone } from '../../hooks/useOwnDropzone'
import { callbackListeners } from '../../uploader/listeners'
import { commandsFor, dropzoneOf, type UploaderCommands } from '../../uploader/createUploader'
import type { ViewOptions } from '../../options/types'
import { settingsOf, type DropzoneActor } from '../../uploader/selectors'
import { resolveOptions, UPLOADER_OPTIONS, type Settings } from '../../options/settings'
import { check } from '../../utils/check'
import type { MachineDropzoneProps } from '../props'

export interface ZoneActor {
  dropzone: DropzoneActor
  commands: UploaderCommands
  /** As of this render. */
  settings: Settings
}

function optionsIn(props: MachineDropzoneProps): ViewOptions {
  return {
    ...Object.fromEntries(UPLOADER_OPTIONS.map((name) => [name, props[name]])),
    autoUpload: props.uploadOnSubmit ? false : props.autoUpload,
    onChangeStatus: props.onChangeStatus,
    onAllComplete: props.onAllComplete,
    // Where one is a function, the row asks it before it shows the button.
    canCancel: props.canCancel !== false,
    canRestart: props.canRestart !== false,
    canRemove: props.canRemove !== false,
  }
}

function checkNoOptions(props: MachineDropzoneProps): void {
  const fix = "belongs in `createUploader`, or the actor's input, when `uploader` is given"
  // Apps have had an `endpoint` prop of their own, and passed it on with the rest.
  for (const name of UPLOADER_OPTIONS) check(props[name] === undefined || name === 'endpoint', name, fix)
}

/** The dropzone actor that the zone shows: the app's, or its own. */
export function useZoneActor(props: MachineDropzoneProps): ZoneActor {
  const shared = dropzoneOf(props.uploader)
  if (shared) checkNoOptions(props)
  const options = shared ? undefined : optionsIn(props)
  const ownSettings = options && resolveOptions(options)
  const own = useOwnDropzone(options)

  // The zone's own actor has the callbacks among its options.
  const latest = useLatest(props)
  const callbacks = useMemo(() => (shared ? callbackListeners(shared, () => latest.current) : {}), [shared, latest])
  useListeners(shared, callbacks)

  const sharedSettings = useDropzoneSelector(shared, settingsOf)
  const dropzone = shared ?? own!.dropzone
  const commands = useMemo(() => commandsFor(dropzone, own?.wake), [dropzone, own])
  return { dropzone, commands, settings: sharedSettings ?? ownSettings! }
}
