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

/** What takes more than a word or two to say. */
function explain({ meta }: StatusTextProps, { labels, limits }: Zone): string | undefined {
  if (meta.error) return labels.reason(meta.error, meta, limits)
  if (meta.mayBeStored && meta.status === 'aborted') return labels.mayBeStored
  return meta.waitsForOtherTab && meta.phase === 'queued' ? labels.waitsForOtherTab : undefined
}

function describe({ file, meta, isUpload }: StatusTextProps, { labels }: Zone): string {
  const { phase } = meta
  if (phase === 'paused' || phase === 'offline' || phase === 'queued' || phase === 'editing') return labels[phase]
  if (phase === 'processing') return labels.processing
  if (phase === 'awaiting_reply' || (meta.status === 'headers_received' && isTagged(file, 'inFlight')))
    return labels.finishing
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
  const sentence = explain(props, zone)
  return (
    <bdi className="dzu-previewStatus" data-error={error?.code} data-sentence={sentence && ''}>
      {sentence ?? describe(props, zone)}
    </bdi>
  )
}
