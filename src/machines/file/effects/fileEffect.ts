import { redacted } from '../../../utils/redaction'
import { effect, type Effect, type EffectScope, type StartEffect } from '../../effect'
import type { FileActor, FileContext, FileEvent } from '../types'

/** What every effect of a file is given, besides what it needs for its own work. */
export interface Subject extends Pick<FileContext, 'id' | 'name' | 'size' | 'percent' | 'file'> {
  owner: FileActor
}

export type FileEffect<TOwn = object> = Effect<Subject & TOwn>
export type FileScope<TOwn = object> = EffectScope<Subject & TOwn, FileEvent>
export type InputOf<TOwn> = (args: { context: FileContext; event: FileEvent; self: unknown }) => Subject & TOwn

/** The `input` of an invocation, which is read as its state is entered. */
export function inputOf<TOwn>(pick: (context: FileContext, event: FileEvent) => TOwn): InputOf<TOwn> {
  return ({ context, event, self }) => {
    const { id, name, size, percent, file } = context
    return redacted({ id, name, size, percent, file, owner: self as FileActor, ...pick(context, event) })
  }
}

export const plainInput: InputOf<object> = inputOf(() => ({}))

export function fileEffect<TOwn = object>(start: StartEffect<Subject & TOwn, FileEvent>): FileEffect<TOwn> {
  return effect<Subject & TOwn, FileEvent>((scope) => {
    if (scope.input.file) return start(scope)
    throw new Error('machine-dropzone: a file cannot be restored from a persisted snapshot, whose JSON holds no File.')
  })
}

/** Runs beside a file that has no dropzone, so that there is an effect to make that check in every state. */
export const checkNotRestored: FileEffect = fileEffect(() => {})

interface Task<TOwn, TResult> {
  run: (scope: FileScope<TOwn>, signal: AbortSignal) => TResult | PromiseLike<TResult>
  /** If this throws, `onThrow` has the last word. */
  onResult: (result: TResult, scope: FileScope<TOwn>) => FileEvent
  onThrow: (thrown: unknown) => FileEvent
}

const isPromise = <T>(value: T | PromiseLike<T>): value is PromiseLike<T> =>
  typeof (value as Partial<PromiseLike<T>> | undefined)?.then === 'function'

/** Runs code that may be synchronous, slow or faulty. Its signal aborts if the state is left before it has ended. */
export function task<TOwn, TResult>({ run, onResult, onThrow }: Task<TOwn, TResult>): FileEffect<TOwn> {
  return fileEffect<TOwn>((scope) => {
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
