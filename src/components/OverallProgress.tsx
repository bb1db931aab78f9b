import type { ReactElement } from 'react'
import { useEngineSelector } from '../hooks/useEngineSelector'
import { useZone } from './ZoneContext'

export function OverallProgress(): ReactElement | null {
  const { engine, labels } = useZone()
  const snapshot = useEngineSelector(engine, (whole) => (whole.counts.inFlight > 0 ? whole : undefined))
  if (!snapshot) return null
  const { counts, progress } = snapshot
  const summary = labels.overall(counts.succeeded, counts.succeeded + counts.inFlight + counts.ready + counts.preparing)
  return (
    <div className="dzu-overall">
      <bdi>{summary}</bdi>
      <bdi>{labels.speed(progress)}</bdi>
      <progress max={100} value={progress.percent} aria-label={summary} />
    </div>
  )
}
