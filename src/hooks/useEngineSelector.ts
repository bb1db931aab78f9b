import { useSelector } from '@xstate/react'
import type { AnyActorRef } from 'xstate'
import type { Engine, EngineSnapshot } from '../machines/Engine'

/** Renders again when the selected value changes. Without an engine there is no value. */
export function useEngineSelector<T>(
  engine: Engine | undefined,
  select: (snapshot: EngineSnapshot) => T,
): T | undefined {
  return useSelector(engine as unknown as AnyActorRef, (snapshot?: EngineSnapshot) => snapshot && select(snapshot))
}
