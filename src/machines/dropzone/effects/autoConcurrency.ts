// The dropzone's side of `concurrency: 'auto'`. This folder loads only when that is set.
import type { Actor, AnyActorLogic } from 'xstate'
import { LOWEST_AUTO_LIMIT } from '../../../options/settings'
import type { FileReport } from '../../file/types'
import type { DropzoneActor, DropzoneEvent } from '../types'
import { INITIAL_POLICY, observe } from '../../../concurrency/policy'
import { watchProtocols } from '../../../concurrency/protocols'
import { safeLimit } from '../../../concurrency/safeLimit'
import { watchTraffic } from './traffic'

type Clock = Actor<AnyActorLogic>['clock']

/** The dropzone fills all free slots in one task, so it is given only this many at a time. */
const MOST_FREE_SLOTS = 12

/** Tells the policy what the files do, and the dropzone what its limit is. Returns the function that ends that. */
export function autoConcurrency(dropzone: DropzoneActor, send: (event: DropzoneEvent) => void): () => void {
  // A SimulatedClock tells the time. XState's default clock only sets timers.
  const { clock }: { clock: Clock & { now?: () => number } } = dropzone as Actor<AnyActorLogic>
  const now = (): number => clock.now?.() ?? performance.now()
  const context = () => dropzone.getSnapshot().context
  const traffic = watchTraffic(context(), now())
  const protocols = watchProtocols()
  let policy = INITIAL_POLICY
  let isHttp1 = false
  /** The last one sent, which may still be in the dropzone's mailbox. */
  let limit = context().slots.autoLimit
  let nextRise: unknown

  function setLimit(next: number): void {
    if (next === limit) return
    limit = next
    send({ type: 'limit_changed', limit })
  }

  function wantedLimit(): number {
    const safe = safeLimit(policy, { ...traffic.load(context(), now()), isHttp1 })
    // A hidden tab has nothing to paint, and runs timers once a second at best.
    return globalThis.document?.hidden ? safe : Math.min(safe, context().slots.inUse + MOST_FREE_SLOTS)
  }

  function rise(): void {
    nextRise = undefined
    setLimit(wantedLimit())
  }

  /** The limit falls at once, ahead of the next grant. It rises in a task of its own. */
  function adjust(): void {
    const wanted = wantedLimit()
    if (wanted <= limit || globalThis.document?.hidden) setLimit(wanted)
    else nextRise ??= clock.setTimeout(rise, 0)
  }

  function follow(news: FileReport): void {
    const observation = traffic.follow(news, context(), now())
    if (observation) policy = observe(policy, observation)
    const { inUse, line } = context().slots
    if (inUse + line.size === 0) policy = observe(policy, { type: 'drained' })
    adjust()
  }

  const subscriptions = [
    dropzone.on('file_changed', follow),
    dropzone.on('status', ({ file, status }) => {
      if (status === 'headers_received') isHttp1 = protocols.isHttp1(file.xhr?.responseURL)
    }),
  ]
  adjust()
  return () => {
    for (const subscription of subscriptions) subscription.unsubscribe()
    protocols.stop()
    if (nextRise !== undefined) clock.clearTimeout(nextRise)
    setLimit(LOWEST_AUTO_LIMIT)
  }
}
