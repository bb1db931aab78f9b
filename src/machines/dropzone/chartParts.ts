// What several transitions of the dropzone chart have in common.
import type { Terms } from './actions/admission'
import type { DropzoneActor } from './types'

/** The `step` goes behind whatever these actions cause, such as a command from a callback. */
export const thenStep = <const TActions extends unknown[]>(...actions: TActions) =>
  [...actions, 'beginTurn', 'sendStep'] as const

/** A command can reach a restored dropzone before it has started. */
export const obey = <const TActions extends unknown[]>(...actions: TActions) => thenStep('recover', ...actions)

export const spawnFile = <TParams extends Terms | ((args: never) => Terms)>(params: TParams) =>
  thenStep({ type: 'spawnFile', params })

export const input = ({ self }: { self: unknown }): DropzoneActor => self as DropzoneActor
