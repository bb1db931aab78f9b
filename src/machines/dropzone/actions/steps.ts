// The dropzone's actions are pure functions that return a list of these steps.
import type { ActionArgs } from 'xstate'
import type { Step } from '../../actionHelpers'
import { statusOf } from '../../../files/states'
import type { FileActor, FileEvent, FileReport, FileState, FileTag } from '../../file/types'
import { fileWithMetaOf } from '../../../files/fileWithMeta'
import type { DropzoneContext, DropzoneEvent, Emitted, Errand, List, News } from '../types'

export type Args = ActionArgs<DropzoneContext, DropzoneEvent, DropzoneEvent>

export const REMOVE: FileEvent = { type: 'remove' }

const errand = (params: Errand): Step => ({ type: 'runErrand', params })

export const update = (changes: Partial<DropzoneContext>): Step => ({ type: 'update', params: changes })
export const emit = (event: Emitted): Step => ({ type: 'emit', params: event })
export const show = ({ actorRef, context, state }: News): Step => emit({ type: 'news', actorRef, context, state })
export const record = (report: FileReport): Step => ({ type: 'record', params: report })
export const start = (files: readonly FileActor[]): Step => errand({ type: 'start', files })

/** With a `tag`, it tells only the files that have it by then. */
export function tell(files: readonly FileActor[], event: FileEvent, tag?: FileTag): Step {
  return errand({ type: 'pass_on', files, event, tag })
}

export function announce(actorRef: FileActor, state: FileState, rows?: List['rows']): Step {
  const event = { type: 'status', file: fileWithMetaOf(actorRef), status: statusOf(state) } as const
  return emit(rows ? { ...event, rows } : event)
}

/** For a wrong event. A throw would put the dropzone in error, and end the uploads that are under way. */
export const complain = (error: unknown): Step => ({ type: 'reportError', params: error })
