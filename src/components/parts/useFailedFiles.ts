import { useMemo, useState } from 'react'
import { useDropzoneSelector } from '../../hooks/useDropzoneSelector'
import { useLayoutEffect } from '../../hooks/useLayoutEffect'
import { useListeners } from '../../hooks/useListeners'
import type { Listeners } from '../../uploader/listeners'
import { copyFiles, type DropzoneActor } from '../../uploader/selectors'
import type { FileStatus } from '../../files/types'
import { useZone } from '../ZoneContext'

export const isFailure = (status: FileStatus): boolean => status.startsWith('error_') || status === 'exception_upload'

/**
 * Returns the switch that gives rows to the failed files alone. It turns itself off when none is left, and when new files
 * come, which would otherwise be out of sight.
 */
export function useFailedFiles(dropzone: DropzoneActor): (isOn: boolean) => void {
  const { showOnly } = useZone()
  const [isOn, setOn] = useState(false)
  const count = useDropzoneSelector(dropzone, ({ context }) => (isOn ? context.counts.failed : 0))
  if (isOn && count === 0) setOn(false)
  // The count stays the same when one failure leaves as another comes.
  const [arrivals, setArrivals] = useState(0)
  const listeners = useMemo((): Listeners => {
    if (!isOn) return {}
    return {
      batch: () => setOn(false),
      status: ({ status }) => isFailure(status) && setArrivals((before) => before + 1),
    }
  }, [isOn])
  useListeners(dropzone, listeners)
  useLayoutEffect(() => {
    if (count === 0) return undefined
    showOnly?.(copyFiles(dropzone.getSnapshot()).filter(({ meta }) => isFailure(meta.status)))
    return () => showOnly?.(undefined)
  }, [dropzone, count, arrivals, showOnly])
  return setOn
}
