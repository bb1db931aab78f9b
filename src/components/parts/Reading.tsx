import { useEffect, type ReactElement } from 'react'
import { useLatest } from '../../hooks/useLatest'
import { useSnapshot } from '../../hooks/useSnapshot'
import type { ReadTracker } from '../../uploader/readTracker'
import { useZone } from '../ZoneContext'

/** Says that the zone is reading a folder, on screen and through the live region, once that has taken a moment. */
export function Reading({ reads }: { reads: ReadTracker }): ReactElement | null {
  const { labels, feedback } = useZone()
  const text = useLatest(labels.reading)
  const isShown = useSnapshot(reads.actor, (snapshot) => snapshot.matches({ reading: 'long' }))
  useEffect(() => {
    if (isShown) feedback?.current?.say(text.current)
  }, [isShown, feedback, text])
  return isShown ? <div className="dzu-reading">{labels.reading}</div> : null
}
