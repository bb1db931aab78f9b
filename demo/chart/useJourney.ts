import { useSyncExternalStore } from 'react'
import type { AnyStateNode } from 'xstate'
import { childrenOf } from '../../src/devtools/chart/definition'
import type { Journey, Recorder } from './Recorder'

/** Follows the file with this `meta.id`, or else the latest. */
export function useJourney(
  recorder: Recorder,
  id: string | undefined,
): { all: Journey[]; journey?: Journey; state?: AnyStateNode } {
  useSyncExternalStore(recorder.subscribe, recorder.getVersion)
  const all = [...recorder.journeys.values()]
  const journey = all.find((each) => each.id === id) ?? all.at(-1)
  return { all, journey, state: [...(journey?.active ?? [])].find((node) => childrenOf(node).length === 0) }
}
