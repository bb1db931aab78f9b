import { useMemo, useState } from 'react'
import { useDropzoneSelector } from '../hooks/useDropzoneSelector'
import { useListeners } from '../hooks/useListeners'
import { copyFiles, type DropzoneActor } from '../machines/selectors'
import type { FileWithMeta } from '../machines/types'

/**
 * The failed files, while the person has asked to see only those. That ends when none is left, and when new files come,
 * which would otherwise be out of sight.
 */
export function useFailedFiles(dropzone: DropzoneActor): [FileWithMeta[] | undefined, (isOn: boolean) => void] {
  const [isOn, setOn] = useState(false)
  const count = useDropzoneSelector(dropzone, ({ context }) => (isOn ? context.counts.failed : 0))
  if (isOn && count === 0) setOn(false)
  useListeners(
    dropzone,
    useMemo(() => ({ batch: () => isOn && setOn(false) }), [isOn]),
  )
  if (count === 0) return [undefined, setOn]
  const notUploaded = copyFiles(dropzone.getSnapshot(), 'stopped', 'refused')
  return [notUploaded.filter(({ meta }) => meta.status !== 'aborted'), setOn]
}
