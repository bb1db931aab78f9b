import { fileEffect, inputOf, type FileEffect, type InputOf } from './fileEffect'

/** Timers overflow, and fire at once, past this many milliseconds. */
export const LONGEST_DELAY = 2 ** 31 - 1
const LONGEST_BACK_OFF = 60_000

type Input = Record<'retryDelay' | 'failures' | 'retryAfter', number>

export const retryInput: InputOf<Input> = inputOf(({ rules, failures, lastFailure }) => ({
  retryDelay: rules.retryDelay,
  failures,
  retryAfter: lastFailure?.retryAfter ?? 0,
}))

/** Doubles with each failure, and is spread over its upper half so that files do not all return at once. */
function backOff({ retryDelay, failures, retryAfter }: Input): number {
  const ceiling = Math.min(retryDelay * 2 ** (failures - 1), LONGEST_BACK_OFF)
  const jittered = (ceiling * (1 + Math.random())) / 2
  return Math.round(Math.min(Math.max(retryAfter, jittered), LONGEST_DELAY))
}

/**
 * Runs on the actor's clock, but is no `after`: a transition must not draw random numbers, and XState walks all pending
 * delays whenever any actor stops, while thousands of files can wait here.
 */
export const waitToRetry: FileEffect<Input> = fileEffect(({ input, send, clock }) => {
  const delay = backOff(input)
  const timer = clock.setTimeout(() => send({ type: 'retry_due' }), delay)
  send({ type: 'retry_planned', retryAt: Date.now() + delay })
  return () => clock.clearTimeout(timer)
})
