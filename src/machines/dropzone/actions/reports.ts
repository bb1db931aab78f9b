// What the dropzone does when a file tells it what it has become.
import type { Step } from '../../actionHelpers'
import type { FileReport } from '../../file/types'
import { fileWithMetaOf } from '../../fileWithMeta'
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

function follow(context: DropzoneContext, report: FileReport): Step[] {
  const steps = [update(afterReport(context, report)), show(report)]
  return context.store ? [...steps, record(report)] : steps
}

export function followStatus({ context }: Args, report: FileReport): Step[] {
  return [...follow(context, report), announce(report.actorRef, report.state!)]
}

/** A new phase or more progress, or the last word of a file that has been dropped from the list. */
export function followStep({ context }: Args, report: FileReport): Step[] {
  if (!report.actorRef) return []
  const steps = follow(context, report)
  return entryOf(context.list, report.id)
    ? [...steps, emit({ type: 'step', file: fileWithMetaOf(report.actorRef) })]
    : steps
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
