import type { AnyActorRef } from 'xstate'
import { fileMachine } from '../file/fileMachine'
import { stateOf } from '../../files/states'
import type { Arrival, ChildInput, FileActor, ParentRef } from '../file/types'
import { publicJson } from '../../inspection/redaction'
import { createChild, providedLogic } from '../xstateInternals'
import type { DropzoneContext, Entry } from './types'

/** Makes a file's actor. Until it is started it does nothing, but its first state can be read. */
export function createEntry(context: DropzoneContext, self: AnyActorRef, file: File, arrival: Arrival): Entry {
  const id = arrival.unfinished?.id ?? `${context.idPrefix}-${context.createdFiles}`
  const parent: ParentRef = self
  const input: ChildInput = { file, id, options: context.options, parent, ...arrival, ...publicJson }
  const actorRef: FileActor = createChild(providedLogic(self, 'file') ?? fileMachine, self, 'file', input)
  const snapshot = actorRef.getSnapshot()
  if (snapshot.status === 'error') throw snapshot.error
  return { id, actorRef, state: stateOf(snapshot.value), context: snapshot.context, row: undefined, ticket: undefined }
}
