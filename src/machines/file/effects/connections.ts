import type { InternalContext } from '../../../transports/adapter'
import type { FileScope } from './fileEffect'

/**
 * An attempt's use of slots. It asks the dropzone for one more by an event, which is answered before `send` returns
 * unless one of the two actors is in the middle of a step. `spare` says how many the attempt may use without asking.
 */
export function connectionsOf(
  { input: { owner, isFollowed }, send, receive }: FileScope<{ isFollowed: boolean }>,
  spare: () => number,
): Pick<InternalContext, 'borrowConnection' | 'sharing'> {
  const loans = new Set<object>()
  let holdsOwn = true
  const tellFile = (): void => send({ type: 'connections_changed', borrowed: loans.size - (holdsOwn ? 0 : 1) })
  let offers = 0
  receive(() => offers++)

  function isOffered(): boolean {
    const before = offers
    send({ type: 'connection_wanted' })
    return offers > before
  }

  function borrowConnection(): (() => void) | undefined {
    if (loans.size >= spare() && !isOffered()) return undefined
    const loan = {}
    loans.add(loan)
    tellFile()
    return () => {
      if (loans.delete(loan)) tellFile()
    }
  }

  function holdSlot(isHeld: boolean): void {
    if (isHeld === holdsOwn) return
    holdsOwn = isHeld
    tellFile()
  }

  return { borrowConnection, sharing: { group: owner.getSnapshot().context.parent ?? owner, isFollowed, holdSlot } }
}
