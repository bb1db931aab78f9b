import type { ReactElement } from 'react'
import { isTagged } from '../../uploader/selectors'
import type { FileMeta, FileWithMeta } from '../../files/types'
import { useZone, type Zone } from '../ZoneContext'
import { Countdown } from './Countdown'

interface StatusTextProps {
  file: FileWithMeta
  meta: FileMeta
  isUpload: boolean
}

function describe({ file, meta, isUpload }: StatusTextProps, { labels, limits }: Zone): string {
  const { error, phase } = meta
  if (error) return labels.reason(error, meta, limits)
  if (phase === 'paused' || phase === 'offline' || phase === 'queued' || phase === 'editing') return labels[phase]
  if (phase === 'awaiting_reply') return labels.finishing
  if (isTagged(file, 'inFlight')) return labels.uploading(Math.floor(meta.percent))
  if (isTagged(file, 'preparing')) return labels.preparing
  if (isTagged(file, 'stopped')) return labels.cancelled
  return isTagged(file, 'succeeded') && (isUpload || meta.stored) ? labels.uploaded : labels.ready
}

/** Says in words where a file is. The words are their element's only child, so that a page translator can follow. */
export function StatusText(props: StatusTextProps): ReactElement {
  const zone = useZone()
  const { error, retryAt } = props.meta
  if (retryAt && !error) return <Countdown key={retryAt} until={retryAt} />
  return (
    <bdi className="dzu-previewStatus" data-error={error?.code}>
      {describe(props, zone)}
    </bdi>
  )
}
