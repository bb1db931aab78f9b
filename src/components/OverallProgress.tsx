import { useEffect, useState, type ReactElement } from 'react'
import { useEngineSelector } from '../hooks/useEngineSelector'
import type { Engine } from '../machines/Engine'
import { useZone } from './ZoneContext'

/** Milliseconds. Figures cannot be read any faster, and painting them every frame slows many small uploads. */
const REFRESH = 250

function Figures({ engine }: { engine: Engine }): ReactElement {
  const { labels } = useZone()
  const [{ counts, progress }, show] = useState(engine.getSnapshot)
  useEffect(() => {
    const timer = setInterval(() => show(engine.read()), REFRESH)
    return () => clearInterval(timer)
  }, [engine])

  const summary = labels.overall(counts.succeeded, counts.succeeded + counts.inFlight + counts.ready + counts.preparing)
  return (
    <div className="dzu-overall">
      <bdi>{summary}</bdi>
      <bdi>{labels.speed(progress)}</bdi>
      <progress max={100} value={progress.percent} aria-label={summary} />
    </div>
  )
}

export function OverallProgress(): ReactElement | null {
  const { engine } = useZone()
  const isUploading = useEngineSelector(engine, ({ counts }) => counts.inFlight > 0)
  return engine && isUploading ? <Figures engine={engine} /> : null
}
