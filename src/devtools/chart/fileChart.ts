import type { AnyStateNode } from 'xstate'
import { fileMachine } from '../../machines/file/fileMachine'
import { toneOf, type Tone } from './definition'
import { layOut, type Box } from './layout'

let chart: Box | undefined

/** Once, and not before the panel opens. */
export const layOutFileChart = (): Box => (chart ??= layOut(fileMachine.root))

export const nodeOf = (state: string): AnyStateNode => fileMachine.getStateNodeById(`${fileMachine.id}.${state}`)

export const toneOfState = (state: string): Tone | undefined => toneOf(nodeOf(state))
