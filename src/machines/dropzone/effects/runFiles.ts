import type { AnyActorRef } from 'xstate'
import { effect, forgetsInput } from '../../effect'
import type { FileActor } from '../../file/types'
import type { DropzoneActor, DropzoneEvent } from '../types'
import type { DropzoneEffect } from './dropzoneEffect'

/** Those that have been dropped from the list, and have yet to hear of it, count too. */
function filesOf(dropzone: DropzoneActor): FileActor[] {
  const { list, outbox } = dropzone.getSnapshot().context
  const files = [...list.entries.values(), ...outbox.values().map(({ to }) => to)].map(({ actorRef }) => actorRef)
  return [...new Set(files)].filter((file) => file.getSnapshot().status === 'active')
}

/**
 * Only its parent's actions may stop a child, and XState runs none when that parent is stopped. So this sends the event
 * with which XState stops an actor. It is not in XState's manual: test/machines/xstate.test.ts fails if it changes.
 */
function stop(file: AnyActorRef): void {
  file.send({ type: 'xstate.stop' })
}

const startAndStopFiles = effect<DropzoneActor | undefined, DropzoneEvent>(({ input: dropzone, send }) => {
  if (!dropzone) return send({ type: 'revived' })
  send({ type: 'started' })
  for (const file of filesOf(dropzone)) file.start()
  return () => filesOf(dropzone).forEach(stop)
})

/**
 * Gives the files the lifetime of their dropzone. `useActor` stops its actor whenever React cleans up effects, and
 * readies all of its descendants to start again, so the files are listed as this actor's `children`.
 */
export const runFiles: DropzoneEffect = forgetsInput({
  ...startAndStopFiles,
  getInitialSnapshot: (scope, dropzone) =>
    // Not enumerable: the Stately inspector takes an object apart while it walks it, and the getter would throw.
    Object.defineProperty(startAndStopFiles.getInitialSnapshot(scope, dropzone), 'children', {
      get: () => Object.fromEntries(filesOf(dropzone!).map((file) => [file.sessionId, file])),
    }),
})
