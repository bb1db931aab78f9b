import type { ReactElement } from 'react'
import type { FileMeta } from '../../files/types'
import { useZone } from '../ZoneContext'

/** With `persistFiles`, warns for as long as a reload would lose the file. */
export function CopyNote({ status }: { status: FileMeta['copyStatus'] }): ReactElement | null {
  const { labels } = useZone()
  if (!status || status === 'kept') return null
  return (
    <bdi className="dzu-previewNote" data-copy={status} data-sentence="">
      {status === 'copying' ? labels.copying : labels.copyNotKept}
    </bdi>
  )
}
