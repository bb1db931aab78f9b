import { clockOf } from '../../xstateInternals'
import { currentOptions } from '../context'
import type { FileContext } from '../types'
import { fileEffect, type FileEffect } from './fileEffect'

/** Timers overflow, and fire at once, past this many milliseconds. */
export const LONGEST_DELAY = 2 ** 31 - 1
const LONGEST_BACK_OFF = 60_000

/** Doubles with each failure, and is spread over its upper half so that files do not all return at once. */
function backOff(context: FileContext): number {
  const ceiling = Math.min(currentOptions(context).retryDelay * 2 ** (context.failures - 1), LONGEST_BACK_OFF)
  const jittered = (ceiling * (1 + Math.random())) / 2
  return Math.round(Math.min(Math.max(context.lastFailure?.retryAfter ?? 0, jittered), LONGEST_DELAY))
}

/**
 * Runs on the actor's clock, but is no `after`: a transition must not draw random numbers, and XState walks all pending
 * delays whenever any actor stops, while thousands of files can wait here.
 */
export const waitToRetry: FileEffect = fileEffect(({ input, owner, send }) => {
  const clock = clockOf(owner)
  const delay = backOff(input)
  const timer = clock.setTimeout(() => send({ type: 'retry_due' }), delay)
  send({ type: 'retry_planned', retryAt: Date.now() + delay })
  return () => clock.clearTimeout(timer)
})
