// What several transitions of the dropzone chart have in common.
import type { DropzoneActor } from './types'

/** The `step` goes behind whatever these actions cause, such as a command from a callback. */
export const thenStep = <const T extends unknown[]>(...actions: T) => [...actions, 'beginTurn', 'sendStep'] as const

/** A command can reach a restored dropzone before it has started. */
export const obey = <const T extends unknown[]>(...actions: T) => ['recover', ...thenStep(...actions)] as const

export const input = ({ self }: { self: unknown }): DropzoneActor => self as DropzoneActor
