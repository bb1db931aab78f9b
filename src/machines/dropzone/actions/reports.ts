// What the dropzone does when a file tells it what it has become.
import type { Step } from '../../actionHelpers'
import { statusOf } from '../../../files/states'
import type { FileReport } from '../../file/types'
import { fileWithMetaOf } from '../../../files/fileWithMeta'
import { amend, dropEntry } from '../entries'
import { entryOf } from '../list'
import { listBeside, provenReplacement } from '../replacing'
import type { DropzoneContext } from '../types'
import { announce, emit, record, REMOVE, show, tell, update, type Args } from './steps'

function afterReport(context: DropzoneContext, report: FileReport): DropzoneContext {
  const { id, state } = report
  if (state === 'removed') return dropEntry(context, id)
  const replacement = provenReplacement(context, report)
  const listed = replacement ? listBeside(context, replacement) : context
  return amend(listed, id, state ? { state, context: report.context } : { context: report.context })
}

function newsOf(context: DropzoneContext, report: FileReport): Step[] {
  const { id, actorRef, state } = report
  const steps = context.store ? [show(report), record(report)] : [show(report)]
  const entry = entryOf(context.list, id)
  // A file that has been dropped from the list still reports its removal, which is no news.
  if (!entry) return steps
  if (state && statusOf(state) !== statusOf(entry.state)) steps.push(announce(actorRef, state))
  else steps.push(emit({ type: 'step', file: fileWithMetaOf(actorRef) }))
  return steps
}

export function followGroup({ context }: Args, { reports = [] }: { reports?: readonly FileReport[] }): Step[] {
  let next = context
  const news: Step[] = []
  for (const report of reports) {
    news.push(...newsOf(next, report))
    next = afterReport(next, report)
  }
  return [update(next), ...news]
}

/** A new status, a new phase, more progress, or the last word of a file that has been dropped from the list. */
export function followFile(args: Args, report: FileReport): Step[] {
  return report.actorRef ? followGroup(args, { reports: [report] }) : []
}

/** Announced here, and not when the old file reports, so that the app hears of it before it hears of the new one. */
export function removeDisplacedRow({ context }: Args, { id }: FileReport): Step[] {
  const old = entryOf(context.list, entryOf(context.list, id)?.replaces)!
  return [
    update(dropEntry(context, old.id)),
    tell([old.actorRef], REMOVE),
    show({ ...old, state: 'removed' }),
    announce(old.actorRef, 'removed'),
  ]
}

export function removeRefusedFile(_: Args, { actorRef }: FileReport): Step[] {
  return [tell([actorRef], REMOVE)]
}
