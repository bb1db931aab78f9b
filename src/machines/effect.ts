import { fromCallback, type AnyActorRef, type CallbackActorLogic, type EventObject } from 'xstate'
import { publicJson } from '../inspection/redaction'
import { parentOf } from './xstateInternals'

export interface EffectScope<TOwner, TInput, TSent, TReceived = EventObject> {
  input: TInput
  /** The actor that invoked the effect. */
  owner: TOwner
  /** Sends to the owner. It does nothing once the effect has been stopped. */
  send: (event: TSent) => void
  receive: (listener: (event: TReceived) => void) => void
}

/**
 * An invoked actor. It returns its clean-up, which runs when its state is left, and also when its owner is stopped,
 * which skips exit actions.
 */
export function effect<
  TOwner extends AnyActorRef,
  TInput,
  TSent extends EventObject,
  TReceived extends EventObject = EventObject,
>(
  start: (scope: EffectScope<TOwner, TInput, TSent, TReceived>) => (() => void) | void,
): CallbackActorLogic<TReceived, TInput> {
  return fromCallback<TReceived, TInput>(({ input, self, sendBack, receive }) => {
    // XState's own check will not do: @xstate/react starts a stopped actor again, and the old run must stay silent.
    let isStopped = false
    const send = (event: TSent): void => {
      if (!isStopped) sendBack({ ...event, ...publicJson })
    }
    const cleanUp = start({ input, owner: parentOf(self) as TOwner, send, receive })
    return () => {
      isStopped = true
      cleanUp?.()
    }
  })
}
