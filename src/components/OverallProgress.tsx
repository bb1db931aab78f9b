import { useEffect, useState, type ReactElement } from 'react'
import { useDropzoneSelector } from '../hooks/useDropzoneSelector'
import { totalsOf, type DropzoneActor } from '../machines/selectors'
import { measureProgress } from '../machines/summary'
import { useZone } from './ZoneContext'

/** Milliseconds. Figures cannot be read any faster, and painting them every frame slows many small uploads. */
const REFRESH = 250

function readFigures(dropzone: DropzoneActor) {
  const { done, replying, inFlight, ready, preparing } = totalsOf(dropzone.getSnapshot())
  const uploaded = done + replying
  return { uploaded, total: uploaded + inFlight + ready + preparing, progress: measureProgress(dropzone) }
}

function Figures({ dropzone }: { dropzone: DropzoneActor }): ReactElement {
  const { labels } = useZone()
  const [{ uploaded, total, progress }, setFigures] = useState(() => readFigures(dropzone))
  useEffect(() => {
    const timer = setInterval(() => setFigures(readFigures(dropzone)), REFRESH)
    return () => clearInterval(timer)
  }, [dropzone])

  const summary = labels.overall(uploaded, total)
  return (
    <div className="dzu-overall">
      <bdi>{summary}</bdi>
      <bdi>{labels.speed(progress)}</bdi>
      <progress max={100} value={progress.percent} aria-label={summary} />
    </div>
  )
}

export function OverallProgress(): ReactElement | null {
  const { dropzone } = useZone()
  const isUploading = useDropzoneSelector(dropzone, (snapshot) => totalsOf(snapshot).inFlight > 0)
  return dropzone && isUploading ? <Figures dropzone={dropzone} /> : null
}
