import type { DetailLabels, ZoneLabels } from '../words/types'
import { useZone } from '../ZoneContext'

/** A zone that renders one of the extras has loaded their English too. */
export function useDetailLabels(): ZoneLabels & DetailLabels {
  return useZone().labels as ZoneLabels & DetailLabels
}
