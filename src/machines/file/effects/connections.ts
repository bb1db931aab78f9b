import type { ResumableContext } from '../../../transports/adapter'
import { canLend, NO_SLOTS } from '../../dropzone/slots'
import { currentOptions } from '../context'
import type { FileScope } from './fileEffect'

/** An attempt's `borrowConnection`. The file reports what it has borrowed, and the dropzone counts that as slots. */
export function connectionLender(
  { input, send }: FileScope,
  isOver: () => boolean,
): ResumableContext['borrowConnection'] {
  const loans = new Set<object>()
  const tellFile = (): void => send({ type: 'connections_changed', borrowed: loans.size })

  // The adapter needs its answer at once, so this reads the dropzone's snapshot and does not ask by an event.
  return () => {
    const slots = input.parent?.getSnapshot().context.slots ?? NO_SLOTS
    const connections = 1 + loans.size
    if (isOver() || !canLend(slots, currentOptions(input), input.id, connections)) return undefined
    const loan = {}
    loans.add(loan)
    tellFile()
    return () => {
      if (loans.delete(loan)) tellFile()
    }
  }
}
