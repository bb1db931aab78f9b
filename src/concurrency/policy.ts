// How many uploads at once are worth it. All of this is pure, and times are in milliseconds.
//
// Uploads are counted in rounds. A round at the lowest limit shows how long one takes when it waits for no other. That
// time, multiplied by a later round's uploads per millisecond, is how many were really served side by side. The rest
// only waited: in the browser, on the link or at the server.
import { LOWEST_AUTO_LIMIT } from '../options/settings'
import { meanOf, paceOf, roundFrom, withUpload, type Pace, type Round, type TimedUpload } from './round'

const HIGHEST = 100
/** A short batch is over in a few rounds, so the limit must rise steeply. `safeLimit` holds it back. */
const GROWTH = 8
/** The first rise is the steepest, since the link would idle for the whole round that judges it. */
const FIRST_GROWTH = 12
/** Once a rise has not paid, the next is not likely to either. */
const DOUBTFUL_GROWTH = 3
/** A smaller gain than this may be chance. */
const CLEAR_GAIN = 1.5
/** Where the gains have ended, the limit is this many times what is served, so that a new gain can show. */
const HEADROOM = 2
/** A round above the lowest limit lasts this many times `usualDuration`. */
const FULL_ROUND = 3
/** A short round with this many times the uploads that are known to be served at once is no mere burst. */
const BURSTS_TO_TRUST = 4
/** After this many rounds above the lowest limit, `usualDuration` is measured again. */
const ROUNDS_TO_TRUST = 40
/** After a rise that did not pay, the next waits for this many rounds, then for its square, and so on. */
const REST = 5
/** How long the limit stays down after an overload. It then rises by one a round. */
const CAUTION = 10_000

export interface Policy {
  limit: number
  round: Round | undefined
  /** How long an upload takes when it waits for no other. */
  usualDuration: number
  /** That of the last round. */
  pace: Pace
  /** The most uploads that a round has served side by side, since the limit was last at its lowest. */
  mostServed: number
  roundsAboveLowest: number
  roundsToRest: number
  /** The rises that did not pay. */
  vainRises: number
  /** Set by an overload. */
  ceiling: number
  cautiousUntil: number
}

interface Success extends TimedUpload {
  type: 'succeeded'
  /** The slots in use when it began, with its own. */
  beganAmong: number
  /** The slots in use, and the files that wait for one, now that it is over. */
  running: number
  waiting: number
}

export type Observation =
  | Success
  /** A 429, a 503, a stall or a timeout. */
  | { type: 'overloaded'; at: number; running: number }
  /** Nothing runs or waits. */
  | { type: 'drained' }

export const INITIAL_POLICY: Policy = {
  limit: LOWEST_AUTO_LIMIT,
  round: undefined,
  usualDuration: Infinity,
  pace: { uploads: 0, bytes: 0 },
  mostServed: LOWEST_AUTO_LIMIT,
  roundsAboveLowest: 0,
  roundsToRest: 0,
  vainRises: 0,
  ceiling: HIGHEST,
  cautiousUntil: -Infinity,
}

function withLimit(policy: Policy, wanted: number): Policy {
  return { ...policy, limit: Math.max(LOWEST_AUTO_LIMIT, Math.min(Math.round(wanted), policy.ceiling)) }
}

function afterRoundAtLowest(policy: Policy, round: Round): Policy {
  const measured = { ...policy, usualDuration: meanOf(round.all), mostServed: LOWEST_AUTO_LIMIT, roundsAboveLowest: 0 }
  if (policy.roundsToRest > 0) return { ...measured, roundsToRest: policy.roundsToRest - 1 }
  return withLimit(measured, LOWEST_AUTO_LIMIT * (policy.vainRises > 0 ? DOUBTFUL_GROWTH : FIRST_GROWTH))
}

/** Later uploads may show that the usual time is shorter: the first also paid for opening the connections. */
function usualDurationWith({ usualDuration }: Policy, round: Round): number {
  return Math.min(usualDuration, meanOf(round.all), meanOf(round.uncrowded))
}

const servedIn = (policy: Policy, round: Round): number => paceOf(round).uploads * usualDurationWith(policy, round)
const isClearGain = (policy: Policy, round: Round): boolean => servedIn(policy, round) >= policy.mostServed * CLEAR_GAIN

function afterRoundAboveLowest(policy: Policy, round: Round): Policy {
  const served = servedIn(policy, round)
  const next = {
    ...policy,
    usualDuration: usualDurationWith(policy, round),
    mostServed: Math.max(policy.mostServed, served),
    roundsAboveLowest: policy.roundsAboveLowest + 1,
  }
  if (served < LOWEST_AUTO_LIMIT * CLEAR_GAIN) {
    const vainRises = policy.vainRises + 1
    return { ...next, limit: LOWEST_AUTO_LIMIT, vainRises, roundsToRest: REST ** vainRises }
  }
  if (next.roundsAboveLowest >= ROUNDS_TO_TRUST) return { ...next, limit: LOWEST_AUTO_LIMIT, vainRises: 0 }
  return withLimit(next, served * (isClearGain(policy, round) ? GROWTH : HEADROOM))
}

function afterRound(policy: Policy, round: Round, { at, running }: Success): Policy {
  const ceiling = at < policy.cautiousUntil ? policy.ceiling : Math.min(policy.ceiling + 1, HIGHEST)
  const next = { ...policy, round: roundFrom(at), pace: paceOf(round), ceiling }
  if (round.uncrowded.count === round.all.count && running <= LOWEST_AUTO_LIMIT) return afterRoundAtLowest(next, round)
  // At the lowest limit, a crowd is what an earlier limit has left.
  return policy.limit > LOWEST_AUTO_LIMIT ? afterRoundAboveLowest(next, round) : next
}

/** Uploads end in bursts, so a short round may look worse than it is. It is trusted only if it shows a gain. */
function isOver(policy: Policy, round: Round): boolean {
  if (round.all.count < LOWEST_AUTO_LIMIT) return false
  if (policy.limit === LOWEST_AUTO_LIMIT || round.endedAt - round.startedAt >= FULL_ROUND * policy.usualDuration)
    return true
  const isLargeEnough = round.all.count >= BURSTS_TO_TRUST * policy.mostServed
  return isLargeEnough && isClearGain(policy, round)
}

function afterSuccess(policy: Policy, success: Success): Policy {
  // With no file waiting, the pace is that at which files come, and says nothing of the link.
  if (success.waiting === 0) return { ...policy, round: undefined }
  const round = withUpload(policy.round, success, success.beganAmong <= LOWEST_AUTO_LIMIT)
  return isOver(policy, round) ? afterRound(policy, round, success) : { ...policy, round }
}

/** Each refusal leaves fewer running, so a burst of them ends at half of what the server did take. */
function afterOverload(policy: Policy, at: number, running: number): Policy {
  const ceiling = Math.max(LOWEST_AUTO_LIMIT, Math.min(policy.limit, Math.ceil(running / 2)))
  return { ...policy, limit: ceiling, ceiling, cautiousUntil: at + CAUTION, round: undefined }
}

export function observe(policy: Policy, observation: Observation): Policy {
  switch (observation.type) {
    case 'succeeded':
      return afterSuccess(policy, observation)
    case 'overloaded':
      return afterOverload(policy, observation.at, observation.running)
    case 'drained':
      // The next batch may be on another network, but it goes to the same server.
      return { ...INITIAL_POLICY, ceiling: policy.ceiling, cautiousUntil: policy.cautiousUntil }
  }
}
