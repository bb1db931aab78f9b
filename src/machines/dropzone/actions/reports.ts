// What the dropzone does when a file tells it what it has become.
import { hasTag } from '../../file/tags'
import type { FileReport } from '../../file/types'
import { amend, dropEntry } from '../entries'
import { withRejection } from '../rejections'
import { followReplacement } from '../replacing'
import type { DropzoneContext } from '../types'

/**
 * Once a file has been asked to catch up, only its answer to that will do, or its end. And a file that has just been
 * started is awaited even if the app told it directly, since it does not rest in that state.
 */
function withAnswer(context: DropzoneContext, { id, actorRef, state }: FileReport): DropzoneContext {
  const { awaited } = context.pace
  const isAnswer = awaited?.id === id && (!awaited.isAsked || state === 'removed')
  const isPassingThrough = state === 'started' || state === 'restarted'
  const changesTheWait = awaited ? isAnswer : isPassingThrough
  if (!changesTheWait) return context
  return { ...context, pace: { ...context.pace, awaited: isPassingThrough ? { id, actorRef } : undefined } }
}

export function afterReport(before: DropzoneContext, report: FileReport): DropzoneContext {
  const { id, state } = report
  const context = withAnswer(before, report)
  if (!state) return amend(context, id, { context: report.context })
  if (state === 'removed') return dropEntry(context, id)
  const next = amend(followReplacement(context, id, state), id, { state, context: report.context })
  return hasTag(state, 'refused') ? withRejection(next, report.context) : next
}
