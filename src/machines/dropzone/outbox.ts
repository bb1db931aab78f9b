// The dropzone sends one event a step, so that the files hear of commands in the order in which they were given.
import { hasTag } from '../file/tags'
import type { FileEvent, FileTag } from '../file/types'
import type { DropzoneContext, Letter, List } from './types'

export const REMOVE: FileEvent = { type: 'remove' }

/** With a `tag`, the event goes only to the files that have it when their turn comes. */
export function post(
  context: DropzoneContext,
  files: Letter['to'][],
  event: FileEvent,
  tag?: FileTag,
): DropzoneContext {
  return { ...context, outbox: context.outbox.with(files.map((to) => ({ to, event, tag }))) }
}

function isDeliverable({ to, tag }: Letter, list: List): boolean {
  const entry = list.entries.get(to.id)
  if (tag) return entry !== undefined && hasTag(entry.state, tag)
  // A file that was dropped from the list has yet to be removed, unless it has seen to that itself.
  return to.actorRef.getSnapshot().status === 'active'
}

/** The next letter that is still wanted, if any, and the outbox without it. */
export function takeLetter({ outbox, list }: DropzoneContext): [Letter | undefined, DropzoneContext['outbox']] {
  let rest = outbox
  while (rest.first && !isDeliverable(rest.first, list)) rest = rest.withoutFirst()
  return [rest.first, rest.withoutFirst()]
}
