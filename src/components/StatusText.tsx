import { useEffect, useState, type ReactNode } from 'react'
import type { FileJob } from '../machines/file/FileJob'
import type { FileMeta } from '../machines/types'
import { useZone } from './ZoneContext'

function Countdown({ until }: { until: number }): ReactNode {
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 250)
    return () => clearInterval(timer)
  }, [])
  return useZone().labels.retrying(Math.max(1, Math.ceil((until - now) / 1000)))
}

/** Says in words where a file is. */
export function StatusText({ job, meta, isUpload }: { job?: FileJob; meta: FileMeta; isUpload: boolean }): ReactNode {
  const { labels } = useZone()
  const { error, retryAt, phase } = meta
  if (error) return labels.reason(error, meta)
  if (retryAt) return <Countdown key={retryAt} until={retryAt} />
  if (phase === 'paused' || phase === 'offline' || phase === 'queued') return labels[phase]
  if (phase === 'awaiting_reply') return labels.finishing
  if (job?.is('inFlight')) return labels.uploading(Math.floor(meta.percent))
  if (job?.is('preparing')) return labels.preparing
  if (job?.is('stopped')) return labels.cancelled
  return job?.is('succeeded') && (isUpload || meta.stored) ? labels.uploaded : labels.ready
}
