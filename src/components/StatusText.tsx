import { useEffect, useState, type ReactElement } from 'react'
import { isTagged } from '../machines/selectors'
import type { FileMeta, FileWithMeta } from '../machines/types'
import { useZone, type Zone } from './ZoneContext'

/** Milliseconds. Well under a second, so that the countdown skips no number. */
const TICK = 250

function Countdown({ until }: { until: number }): ReactElement {
  const { labels } = useZone()
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK)
    return () => clearInterval(timer)
  }, [])
  const secondsLeft = Math.max(1, Math.ceil((until - now) / 1000))
  return <bdi className="dzu-previewStatus">{labels.retrying(secondsLeft)}</bdi>
}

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
