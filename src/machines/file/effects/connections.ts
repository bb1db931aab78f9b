import type { ResumableContext } from '../../../transports/adapter'
import type { FileScope } from './fileEffect'

/**
 * An attempt's `borrowConnection`. It asks the dropzone by an event, which is answered before `send` returns unless one
 * of the two actors is in the middle of a step. `spare` says how many the attempt may use without asking.
 */
export function connectionLender(
  { send, receive }: FileScope,
  spare: () => number,
): ResumableContext['borrowConnection'] {
  const loans = new Set<object>()
  const tellFile = (): void => send({ type: 'connections_changed', borrowed: loans.size })
  let offers = 0
  receive(() => offers++)

  function isOffered(): boolean {
    const before = offers
    send({ type: 'connection_wanted' })
    return offers > before
  }

  return () => {
    if (loans.size >= spare() && !isOffered()) return undefined
    const loan = {}
    loans.add(loan)
    tellFile()
    return () => {
      if (loans.delete(loan)) tellFile()
    }
  }
}
