import type { CallbackActorLogic, EventObject } from 'xstate'
import { effect, type EffectScope } from '../../effect'
import type { FileActor, FileContext, FileEvent } from '../types'

export type FileEffect<TInput = FileContext> = CallbackActorLogic<EventObject, TInput>
export type FileScope<TInput = FileContext> = EffectScope<FileActor, TInput, FileEvent>

/** An effect of the file machine. Its input is the file's context as its state was entered. */
export function fileEffect<TInput = FileContext>(
  start: (scope: FileScope<TInput>) => (() => void) | void,
): FileEffect<TInput> {
  return effect(start)
}

interface Task<TResult> {
  run: (scope: FileScope, signal: AbortSignal) => TResult | PromiseLike<TResult>
  /** If this throws, `onThrow` has the last word. */
  onResult: (result: TResult, scope: FileScope) => FileEvent
  onThrow: (thrown: unknown) => FileEvent
}

const isPromise = <T>(value: T | PromiseLike<T>): value is PromiseLike<T> =>
  typeof (value as Partial<PromiseLike<T>> | undefined)?.then === 'function'

/** Runs code that may be synchronous, slow or faulty. Its signal aborts if the state is left before it has ended. */
export function task<TResult>({ run, onResult, onThrow }: Task<TResult>): FileEffect {
  return fileEffect((scope) => {
    const controller = new AbortController()
    let hasEnded = false

    function end(toEvent: () => FileEvent): void {
      if (controller.signal.aborted) return
      let event: FileEvent
      try {
        event = toEvent()
      } catch (thrown) {
        event = onThrow(thrown)
      }
      hasEnded = true
      scope.send(event)
    }
    const succeed = (result: TResult): void => end(() => onResult(result, scope))
    const fail = (thrown: unknown): void => end(() => onThrow(thrown))

    try {
      const result = run(scope, controller.signal)
      if (isPromise(result)) result.then(succeed, fail)
      else succeed(result)
    } catch (thrown) {
      fail(thrown)
    }
    return () => {
      if (!hasEnded) controller.abort()
    }
  })
}
