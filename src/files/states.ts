import type { StateValue } from 'xstate'
import type { FilePhase, FileState, FileStatus } from './types'

export function stateOf(value: StateValue): FileState {
  if (typeof value === 'string') return value as FileState
  const [key, inner] = Object.entries(value)[0]!
  return `${key as FileStatus}.${stateOf(inner!)}`
}

/** A status is a top-level state. */
export function statusOf(state: FileState): FileStatus {
  const dot = state.indexOf('.')
  return (dot < 0 ? state : state.slice(0, dot)) as FileStatus
}

/**
 * A phase is the innermost state of a status. To an app, a wait for another tab is a wait in the queue, and the wait for
 * the rest of a reply is no phase.
 */
export function phaseOf(state: FileState): FilePhase | undefined {
  if (state.endsWith('.other_tab')) return 'queued'
  if (state.startsWith('headers_received.replying')) return undefined
  const dot = state.lastIndexOf('.')
  return dot < 0 ? undefined : (state.slice(dot + 1) as FilePhase)
}
