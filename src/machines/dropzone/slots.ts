import { SortedMap } from '../../utils/SortedMap'
import { LOWEST_AUTO_LIMIT, type Settings } from '../../options/settings'
import type { FileState } from '../../files/types'
import { hasTag } from '../file/tags'
import type { FileContext } from '../file/types'

/** A dropzone's upload slots, of which `concurrency` may be in use. */
export interface Slots {
  inUse: number
  /** How many may be in use now, if `concurrency` is `'auto'`. */
  autoLimit: number
  /** How many each file holds, by id: its own, and one for each connection that its adapter has borrowed. */
  holders: SortedMap<string, number>
  /** The ids of the files that wait for one, by their tickets. */
  line: SortedMap<number, string>
  /**
   * A file was just stopped, and its slot is not passed on until the calling code has finished. A loop that removes
   * every file would otherwise start each one just before it is removed.
   */
  isOnHold: boolean
}

export const NO_SLOTS: Slots = {
  inUse: 0,
  autoLimit: LOWEST_AUTO_LIMIT,
  holders: new SortedMap(),
  line: new SortedMap(),
  isOnHold: false,
}

export function spareSlots(slots: Slots, { concurrency }: Settings): number {
  return Math.floor((concurrency === 'auto' ? slots.autoLimit : concurrency) - slots.inUse)
}

export function slotsHeldBy(state: FileState, { borrowed = 0 }: FileContext): number {
  return hasTag(state, 'holdsSlot') ? 1 + borrowed : 0
}

export function withHolder(slots: Slots, id: string, count: number): Slots {
  const before = slots.holders.get(id) ?? 0
  if (count === before) return slots
  const holders = count > 0 ? slots.holders.with(id, count) : slots.holders.without(id)
  return { ...slots, holders, inUse: slots.inUse + count - before }
}
