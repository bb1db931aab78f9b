// What several states of the file chart have in common.
import type { FileState, FileStatus } from '../../files/types'

export const emitStatus = (status: FileStatus) => ({ type: 'emitStatus', params: { status } }) as const
/** Every state that a file can rest in reports itself. With no state, it reports a change of context. */
export const report = (state?: FileState) => ({ type: 'report', params: { state } }) as const
export const become = (status: FileStatus) => [emitStatus(status), report(status)] as const

export const remove = { guard: 'canRemove', target: '#file.removed', description: 'If allowed' } as const
/** The ways out of any state in which a file is on its way. */
export const stop = {
  cancel: {
    guard: 'canCancel',
    target: '#file.aborted',
    actions: ['discardUpload', 'forgetUpload'],
    description: 'If allowed',
  },
  abandon: { target: '#file.aborted', actions: 'noteAbandoned' },
  remove,
} as const
export const restart = { guard: 'canRestart', target: '#file.restarted', description: 'If allowed' } as const
export const timeOut = { guard: 'hasTimeout', actions: 'raiseTimeout', description: 'Took too long' } as const
/** No time that a page spent frozen counts against the server. */
export const restartTimeout = ['stopTimeout', 'startTimeout'] as const
