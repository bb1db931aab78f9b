import { useEffect, useState, type ReactElement } from 'react'
import { useZone } from '../ZoneContext'

/** Milliseconds. Well under a second, so that the countdown skips no number. */
const TICK = 250

export function Countdown({ until }: { until: number }): ReactElement {
  const { labels } = useZone()
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK)
    return () => clearInterval(timer)
  }, [])
  const secondsLeft = Math.max(1, Math.ceil((until - now) / 1000))
  return <bdi className="dzu-previewStatus">{labels.retrying(secondsLeft)}</bdi>
}
