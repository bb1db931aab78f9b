import type { CallbackActorLogic, EventObject } from 'xstate'
import { effect, type EffectScope } from '../../effect'
import type { DropzoneActor, DropzoneEvent } from '../types'

export type DropzoneEffect<TReceived extends EventObject = EventObject> = CallbackActorLogic<TReceived, undefined>

/** An effect that the dropzone invokes. */
export function dropzoneEffect<TReceived extends EventObject = EventObject>(
  start: (scope: EffectScope<DropzoneActor, undefined, DropzoneEvent, TReceived>) => (() => void) | void,
): DropzoneEffect<TReceived> {
  return effect(start)
}
