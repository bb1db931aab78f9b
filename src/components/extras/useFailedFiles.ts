import { useMemo, useState } from 'react'
import { useDropzoneSelector } from '../../hooks/useDropzoneSelector'
import { useLayoutEffect } from '../../hooks/useLayoutEffect'
import { useListeners } from '../../hooks/useListeners'
import { copyFiles, type DropzoneActor } from '../../machines/selectors'
import { useZone } from '../ZoneContext'

/**
 * Returns the switch that gives rows to the failed files alone. It turns itself off when none is left, and when new files
 * come, which would otherwise be out of sight.
 */
export function useFailedFiles(dropzone: DropzoneActor): (isOn: boolean) => void {
  const { showOnly } = useZone()
  const [isOn, setOn] = useState(false)
  const count = useDropzoneSelector(dropzone, ({ context }) => (isOn ? context.counts.failed : 0))
  if (isOn && count === 0) setOn(false)
  const listeners = useMemo(() => (isOn ? { batch: () => setOn(false) } : {}), [isOn])
  useListeners(dropzone, listeners)
  useLayoutEffect(() => {
    if (count === 0) return undefined
    const notUploaded = copyFiles(dropzone.getSnapshot(), 'stopped', 'refused')
    showOnly?.(notUploaded.filter(({ meta }) => meta.status !== 'aborted'))
    return () => showOnly?.(undefined)
  }, [dropzone, count, showOnly])
  return setOn
}
