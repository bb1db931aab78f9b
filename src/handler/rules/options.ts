import type { Accept } from '../../utils/accept'
import { check } from '../../utils/check'

/** What both handlers take. */
export interface Rules {
  maxBytes: number
  accept: Accept
  storageTimeout: number
}

export function rulesFrom(options: Partial<Rules> & { authorize: unknown; onComplete?: unknown }): Rules {
  const { maxBytes = NaN, authorize, onComplete, accept = '', storageTimeout = 20_000 } = options
  check(Number.isFinite(maxBytes) && maxBytes > 0, 'maxBytes', 'must be a number of bytes, above 0')
  check(typeof authorize === 'function', 'authorize', "must be a function that gives the signed-in user's id")
  check(onComplete === undefined || typeof onComplete === 'function', 'onComplete', 'must be a function')
  check(
    [accept].flat().every((pattern) => typeof pattern === 'string'),
    'accept',
    "must be a string such as 'image/*,.pdf', or an array of strings",
  )
  check(
    Number.isFinite(storageTimeout) && storageTimeout > 0,
    'storageTimeout',
    'must be a number of milliseconds, above 0',
  )
  return { maxBytes, accept, storageTimeout }
}
