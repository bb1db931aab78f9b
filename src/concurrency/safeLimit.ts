// A request above the lowest limit may have to wait in the browser, where its timeouts already run. So no more is
// started than would be over soon even then, at the pace that was last measured. Times are in milliseconds.
import { LOWEST_AUTO_LIMIT } from '../options/settings'
import type { Policy } from './policy'

/** What is running must be over within this many times an upload's usual duration, but within these bounds. */
const HORIZON = { durations: 3, least: 2000, most: 10_000 }
/** It must also be over within this share of a timeout, which leaves room for a server that slows down. */
const SHARE_OF_TIMEOUT = 1 / 4

export interface Load {
  /** The size of the running files together, and that of the next in line. */
  runningBytes: number
  nextBytes: number
  /** The age of the oldest upload that has reported no progress, and so may not have left the browser. */
  longestWait: number
  /** The shorter of `timeout` and `stallTimeout`, or Infinity. */
  timeout: number
  /** The browser has said that the server speaks HTTP/1. */
  isHttp1: boolean
}

/** The policy's limit, or less if that could make a request wait for long. */
export function safeLimit({ limit, usualDuration, pace }: Policy, load: Load): number {
  const unhurried = Math.max(HORIZON.least, HORIZON.durations * usualDuration)
  const horizon = Math.min(unhurried, HORIZON.most, SHARE_OF_TIMEOUT * load.timeout)
  const bytes = pace.bytes * horizon
  // One file may get only one connection's share of the pace.
  const isTooLarge = load.runningBytes + load.nextBytes > bytes || load.nextBytes > bytes / LOWEST_AUTO_LIMIT
  if (load.isHttp1 || isTooLarge || load.longestWait > horizon) return LOWEST_AUTO_LIMIT
  return Math.max(LOWEST_AUTO_LIMIT, Math.min(limit, Math.floor(pace.uploads * horizon)))
}
