import { fromCallback, type Actor, type AnyActorLogic, type CallbackActorLogic, type EventObject } from 'xstate'
import { redacted } from '../utils/redaction'

export interface EffectScope<TInput, TSent> {
  input: TInput
  /** Sends to the actor that invoked the effect. It does nothing once the effect has been stopped. */
  send: (event: TSent) => void
  receive: (listener: (event: EventObject) => void) => void
  clock: Actor<AnyActorLogic>['clock']
}

export type Effect<TInput> = CallbackActorLogic<EventObject, TInput>

/** Returns its clean-up, which runs when its state is left, and also when its owner is stopped, unlike an exit action. */
export type StartEffect<TInput, TSent> = (scope: EffectScope<TInput, TSent>) => (() => void) | void

export function effect<TInput, TSent extends EventObject>(start: StartEffect<TInput, TSent>): Effect<TInput> {
  return fromCallback<EventObject, TInput>(({ input, self, sendBack, receive }) => {
    // XState's own check will not do: @xstate/react starts a stopped actor again, and the old run must stay silent.
    let isStopped = false
    const send = (event: TSent): void => {
      if (!isStopped) sendBack(redacted(event))
    }
    const cleanUp = start({ input, send, receive, clock: (self as Actor<AnyActorLogic>).clock })
    return () => {
      isStopped = true
      cleanUp?.()
    }
  })
}

/** For an effect whose input holds the actor that it serves. Restored from a persisted snapshot, it gets no input. */
export function forgetsInput<TInput>(logic: Effect<TInput | undefined>): Effect<TInput | undefined> {
  return { ...logic, getPersistedSnapshot: () => ({ status: 'active', output: undefined, error: undefined }) }
}
