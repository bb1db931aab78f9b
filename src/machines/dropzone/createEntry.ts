import { createActor, type AnyActorLogic, type AnyActorRef } from 'xstate'
import { stateOf } from '../../files/states'
import { redacted } from '../../utils/redaction'
import { fileMachine } from '../file/fileMachine'
import type { Arrival, ChildInput, FileActor } from '../file/types'
import type { DropzoneContext, Entry } from './types'

/**
 * Makes a file's actor. Until it is started it does nothing, but its first state can be read. It is not spawned, since
 * each spawn and stop copies the map of children, which takes half a minute for 10,000 files.
 */
export function createEntry(context: DropzoneContext, parent: AnyActorRef, file: File, arrival: Arrival): Entry {
  const { rules, services, idPrefix } = context.forFiles
  const id = arrival.unfinished?.id ?? `${idPrefix}-${context.createdFiles}`
  const input: ChildInput = redacted({ file, id, rules, services, parent, ...arrival })
  // The stand-in for `self` in xstate/graph has no machine.
  const logic: AnyActorLogic = parent.getSnapshot?.().machine?.implementations.actors.file ?? fileMachine
  const actorRef: FileActor = createActor(logic, { id: 'file', parent, input })
  const snapshot = actorRef.getSnapshot()
  if (snapshot.status === 'error') throw snapshot.error
  return { id, actorRef, state: stateOf(snapshot.value), context: snapshot.context, row: undefined, ticket: undefined }
}
