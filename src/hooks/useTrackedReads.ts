import { useState } from 'react'
import { createReadTracker, type ReadTracker } from '../uploader/readTracker'
import { useSnapshot } from './useSnapshot'

/** Runs the reading chart for one zone. */
export function useTrackedReads(): [reads: ReadTracker, isReading: boolean] {
  const [reads] = useState(createReadTracker)
  return [reads, useSnapshot(reads.actor, (snapshot) => snapshot.matches('reading'))]
}
