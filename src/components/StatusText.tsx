import { useEffect, useState, type ReactNode } from 'react'
import { isTagged } from '../machines/selectors'
import type { FileMeta, FileWithMeta } from '../machines/types'
import { useZone } from './ZoneContext'

/** Milliseconds. Well under a second, so that the countdown skips no number. */
const TICK = 250

function Countdown({ until }: { until: number }): ReactNode {
  const { labels } = useZone()
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK)
    return () => clearInterval(timer)
  }, [])
  const secondsLeft = Math.max(1, Math.ceil((until - now) / 1000))
  return labels.retrying(secondsLeft)
}

interface StatusTextProps {
  file: FileWithMeta
  meta: FileMeta
  isUpload: boolean
}

/** Says in words where a file is. */
export function StatusText({ file, meta, isUpload }: StatusTextProps): ReactNode {
  const { labels } = useZone()
  const { error, retryAt, phase } = meta
  if (error) return labels.reason(error, meta)
  if (retryAt) return <Countdown key={retryAt} until={retryAt} />
  if (phase === 'paused' || phase === 'offline' || phase === 'queued') return labels[phase]
  if (phase === 'awaiting_reply') return labels.finishing
  if (isTagged(file, 'inFlight')) return labels.uploading(Math.floor(meta.percent))
  if (isTagged(file, 'preparing')) return labels.preparing
  if (isTagged(file, 'stopped')) return labels.cancelled
  return isTagged(file, 'succeeded') && (isUpload || meta.stored) ? labels.uploaded : labels.ready
}
